import { panesOf } from '../actions/panes.ts';
import { Form } from './form.ts';
import { type Geometry, geometryOf, terminalIn } from './geometry.ts';
import { followSelection, pinnedJob, shownJob, type Ui } from './ui.ts';

/** Brings the parts of the state in line with each other, after each key and before each frame. */
export function synchronise(ui: Ui, onJobs: () => void): Geometry {
  const { navigation, processes, outputs, focus, options, shell } = ui;
  navigation.refresh(Math.max(1, shell.size.columns - 2));
  processes.update(options.client.jobs());
  refreshForm(ui);
  const panes = panesOf(ui);
  if (!panes.includes(focus.pane) && focus.pane !== 'processes') focus.moveTo(panes[0] ?? 'output');
  followSelection(ui);
  onJobs();

  const geometry = geometryOf(ui);
  const views = [
    { job: shownJob(ui), pane: geometry.output },
    { job: pinnedJob(ui), pane: geometry.pinned },
  ];
  outputs.keep(views.flatMap(({ job, pane }) => (job && pane ? [{ run: job.run, size: terminalIn(pane) }] : [])));
  return geometry;
}

function refreshForm(ui: Ui): void {
  const { session, form: earlier } = ui;
  const { layout, fields } = session.panel;
  if (layout !== 'form') {
    ui.form = undefined;
  } else if (earlier?.allFields !== fields) {
    ui.form = new Form(
      fields.filter((field) => !field.hidden),
      fields,
      session,
    );
    ui.form.focus(earlier?.index ?? 0);
  }
}
