import { Box } from 'ink';
import type { JobRecord } from '../../supervisor/job-record.ts';
import { guard } from '../actions/guard.ts';
import { copyOutput, FRAME_HOLD_MS, moveOutput } from '../actions/output.ts';
import { dotted } from '../drawing/chrome-lines.ts';
import { descriptionLines } from '../drawing/description-lines.ts';
import { type Frame, inside } from '../drawing/frame.ts';
import { terminalIn } from '../state/geometry.ts';
import type { Ui } from '../state/ui.ts';
import type { Viewer } from '../state/viewer.ts';
import { encodeMouse } from '../terminal/encode.ts';
import { isClick, type Mouse, wheelRows } from '../terminal/key.ts';
import { glyphs } from '../text/glyphs.ts';
import { durationOf, progressOf, statusOf } from '../text/job-status.ts';
import { blank, type Line, type Span } from '../text/line.ts';
import { Lines } from './lines.tsx';
import { Pane } from './pane.tsx';
import { Region } from './region.tsx';

interface OutputProps {
  ui: Ui;
  frame: Frame;
  job: JobRecord | undefined;
  isPinned?: boolean;
}

const BAR_CELLS = 8;

/** A job's output or, before a first run, what the selected entry will do. */
export function OutputPane({ ui, frame, job, isPinned = false }: OutputProps) {
  const { focus, outputs, dialogs } = ui;
  const focused = focus.pane === 'output' && !isPinned && !dialogs.top;
  const viewer = outputs.viewer(job?.run);
  if (!job || !viewer) return <Description ui={ui} frame={frame} focused={focused} />;

  const { columns, rows } = terminalIn(frame);
  const isTyping = focus.typing?.run === job.run;
  const picture = () => {
    const cursor = isTyping && !dialogs.top ? viewer.frame?.cursor : undefined;
    return { rows: viewer.cells(), cursor: cursor && { x: cursor.column, y: cursor.row } };
  };
  const title = dotted([
    { text: job.host ? `${job.label} @${job.host}` : job.label },
    ...(job.preview ? [{ text: job.preview, dim: true, bold: false, colour: undefined }] : []),
  ]);
  return (
    <Pane
      {...{ frame, title, focused }}
      status={statusLine(job, frame.width)}
      note={dotted(notesOn(ui, job, viewer))}
      position={
        viewer.isHeld ? [{ text: `paused ${Math.round(100 * (viewer.frame?.position ?? 0))}%`, colour: 'yellow' }] : []
      }
      colour={isTyping ? 'yellow' : undefined}
    >
      <Box paddingLeft={Number(frame.border)}>
        <Region
          width={columns}
          height={rows}
          picture={picture}
          onMouse={(mouse) => onMouse(ui, viewer, mouse, isPinned)}
        />
      </Box>
    </Pane>
  );
}

function Description({ ui, frame, focused }: { ui: Ui; frame: Frame; focused: boolean }) {
  const { navigation, session, outputs, focus } = ui;
  const { width, height } = inside(frame);
  const isCovered = navigation.pullsDown && navigation.open.length > 0;
  const entry =
    focus.source === 'commands' && focus.pane !== 'fields' && !session.panel.entriesHidden && !isCovered
      ? navigation.entry
      : undefined;
  const all = entry ? descriptionLines(entry, session, width - 2, session.showHelp) : [];
  outputs.previewTop = Math.min(outputs.previewTop, Math.max(0, all.length - height));
  const lines = all.slice(outputs.previewTop).map((line) => [blank(1), ...line]);
  const handleMouse = (mouse: Mouse): void => {
    if (isClick(mouse)) navigation.closePullDowns();
    else moveOutput(ui, { kind: 'scroll', rows: wheelRows(mouse) });
  };
  return (
    <Pane frame={frame} title={[{ text: entry?.label.trim() || 'Output' }]} focused={focused}>
      <Lines lines={lines} width={width} height={height} onMouse={handleMouse} />
    </Pane>
  );
}

function statusLine(job: JobRecord, width: number): Line {
  const now = Date.now();
  const { glyph, word, colour } = statusOf(job);
  const progress = progressOf(job, now);
  const filled = Math.round(((progress ?? 0) * BAR_CELLS) / 100);
  const bar = width >= 50 ? `${glyphs.filled.repeat(filled)}${glyphs.unfilled.repeat(BAR_CELLS - filled)} ` : '';
  return dotted([
    { text: `${glyph} ${word}`, colour },
    ...(progress === undefined ? [] : [{ text: `${bar}${progress}%`, colour }]),
    ...(width >= 30 ? [{ text: durationOf(job, now) }] : []),
  ]);
}

function notesOn({ focus, outputs, processes }: Ui, job: JobRecord, viewer: Viewer): Span[] {
  const runs = processes.runsOf(job.id);
  const notes = [
    focus.typing?.run === job.run && 'typing',
    viewer.isSelecting && 'selecting',
    viewer.query !== undefined && `/${viewer.query}`,
    outputs.pinned?.id === job.id && 'pinned',
    job !== runs.at(-1) && `run ${runs.indexOf(job) + 1} of ${runs.length}`,
    job.watching && !job.superseded && 'watching',
    job.restarts > 0 && `restart ${job.restarts}`,
  ];
  return notes.flatMap((text) => (text ? [{ text, colour: 'yellow' as const }] : []));
}

const presses = new WeakMap<Viewer, number>();

function onMouse(ui: Ui, viewer: Viewer, mouse: Mouse, isPinned: boolean): void {
  const modes = viewer.frame?.following ? viewer.frame.modes : undefined;
  const job = ui.processes.active.find(({ run }) => run === viewer.run);
  if (job && modes && modes.mouse !== 'none') {
    ui.options.client.input(viewer.run, encodeMouse(mouse, modes));
  } else if (wheelRows(mouse) !== 0) {
    const arrow = `\x1b${modes?.applicationCursor ? 'O' : '['}${wheelRows(mouse) < 0 ? 'A' : 'B'}`;
    // As in any terminal, the wheel works the arrows of a pager or an editor.
    if (job?.fullScreen && ui.focus.typing) ui.options.client.input(viewer.run, arrow.repeat(3));
    else void viewer.move({ kind: 'scroll', rows: wheelRows(mouse) });
  } else if (isClick(mouse)) {
    presses.set(viewer, mouse.y);
    if (viewer.isSelecting) viewer.clearMarks();
    ui.navigation.closePullDowns();
    if (!isPinned) ui.focus.moveTo('output');
  } else if (mouse.action === 'drag') {
    if (!viewer.isSelecting) void ui.shell.hold(viewer.select(presses.get(viewer) ?? mouse.y), FRAME_HOLD_MS);
    void viewer.extendTo(() => mouse.y);
  } else if (mouse.action === 'release' && viewer.isSelecting) {
    guard(ui, () => copyOutput(ui, viewer));
  }
}
