import type { Clock } from '../../../core/model/widget.ts';
import type { Settings } from './settings.ts';

const DEFAULT_FORMAT = '%.3w %.3n %2D %02e:%02m:%02s %C%02Y';
const WIDEST_FIELD = 100;
const DAY_MS = 86_400_000;
const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday';
const MONTHS = 'January February March April May June July August September October November December';

const monthName = (time: Date) => MONTHS.split(' ')[time.getMonth()] ?? '';

const FIELDS: Record<string, (time: Date) => string | number> = {
  w: (time) => DAYS.split(' ')[time.getDay()] ?? '',
  n: monthName,
  t: monthName,
  M: (time) => time.getMonth() + 1,
  D: (time) => time.getDate(),
  C: (time) => Math.floor(time.getFullYear() / 100),
  Y: (time) => time.getFullYear() % 100,
  o: (time) =>
    (Date.UTC(time.getFullYear(), time.getMonth(), time.getDate()) - Date.UTC(time.getFullYear(), 0, 0)) / DAY_MS,
  e: (time) => time.getHours(),
  h: (time) => time.getHours() % 12 || 12,
  m: (time) => time.getMinutes(),
  s: (time) => time.getSeconds(),
  A: (time) => (time.getHours() < 12 ? 'AM' : 'PM'),
  a: (time) => (time.getHours() < 12 ? 'am' : 'pm'),
  z: (time) => time.toLocaleTimeString('en-US', { timeZoneName: 'short' }).split(' ').at(-1) ?? '',
};

export function digitalClock(settings: Settings): Clock {
  const everyMs = tickOf(settings);
  const offsetMs = (settings.number('timeOffset') ?? 0) * 1000;
  const blinks = settings.flag('blinkColons');
  const face = (format: string) => (now: Date) => {
    const text = formatTime(format, new Date(now.getTime() + offsetMs));
    return blinks && Math.floor(now.getTime() / everyMs) % 2 === 1 ? text.replaceAll(':', ' ') : text;
  };
  const second = settings.text('format2');
  return {
    kind: 'clock',
    everyMs,
    faces: [settings.text('format') ?? DEFAULT_FORMAT, ...(second ? [second] : [])].map(face),
  };
}

export const tickOf = (settings: Settings): number =>
  Math.min(Math.max(settings.number('update') ?? 1, 1) * 1000, DAY_MS);

/** Not strftime: printf's flags, width and precision, then one of dash's own letters. */
export function formatTime(format: string, time: Date): string {
  return format.replace(/%([-+ #0]*)(\d*)(?:\.(\d*))?(.?)/g, (_, flags, widthText, precisionText, letter) => {
    const value = FIELDS[letter]?.(time) ?? '?';
    const width = Math.min(Number(widthText), WIDEST_FIELD);
    const precision = precisionText === undefined ? undefined : Math.min(Number(precisionText), WIDEST_FIELD);
    const isNumber = typeof value === 'number';
    const sign = isNumber ? (['+', ' '].find((flag) => flags.includes(flag)) ?? '') : '';
    const text = isNumber ? String(value).padStart(precision ?? 0, '0') : value.slice(0, precision);
    if (flags.includes('-')) return (sign + text).padEnd(width);
    if (isNumber && flags.includes('0') && precision === undefined)
      return sign + text.padStart(width - sign.length, '0');
    return (sign + text).padStart(width);
  });
}
