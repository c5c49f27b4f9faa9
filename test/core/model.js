import { readTemplate, reference } from '../../src/core/model/template.ts';

/** Every `${name}` of plain lower-case letters and digits is a reference. */
export const template = (text) =>
  readTemplate(text, (name) => (/^[a-z]+\d*$/.test(name) ? reference(name) : undefined));

export const field = (name, text = '', more = {}) => ({
  name,
  label: name,
  type: 'text',
  default: template(text),
  ...more,
});

export const shellCommand = (script, shell = 'sh') => ({
  command: { kind: 'shell', shell: [shell], script: template(script) },
  baseDir: '/',
});

export const button = (label, script = 'true', job = {}, more = {}) => ({
  kind: 'button',
  id: label,
  label,
  action: { kind: 'run', job: { ...shellCommand(script), ...job } },
  ...more,
});

export const menu = (label, ...children) => ({ kind: 'menu', id: '', label, children });

export const panelOf = (entries, fields = []) => ({ title: '', layout: 'list', entries, fields });

export const after = (...entries) => ({ after: entries.map((entry) => ({ entry })) });
