import { Box } from 'ink';
import { Fragment } from 'react';
import { guard } from '../actions/guard.ts';
import { currentHints, dispatch } from '../bindings/dispatch.ts';
import { footerLine, headerLine, helpLine, noticeLine } from '../drawing/chrome-lines.ts';
import { LAYERS } from '../painting/regions.ts';
import { dialogBox } from '../state/boxes.ts';
import type { Geometry } from '../state/geometry.ts';
import { pinnedJob, shownJob, type Ui } from '../state/ui.ts';
import { lineWidth } from '../text/line.ts';
import { barWidgetLine, CommandsPane } from './commands-pane.tsx';
import { FieldsPane } from './fields-pane.tsx';
import { Lines } from './lines.tsx';
import { OutputPane } from './output-pane.tsx';
import { ProcessesPane } from './processes-pane.tsx';
import { PullDowns } from './pull-downs.tsx';
import { Overlay } from './region.tsx';
import { BesideBoxes, BoxDialog } from './widget-boxes.tsx';

export function App({ ui, geometry }: { ui: Ui; geometry: Geometry }) {
  const { size } = ui.shell;
  const { fields, top, list, processes, pinned, output, boxes } = geometry;
  const box = dialogBox(ui.session.panel);
  // Dialogs first: what the footer offers can depend on what they turn out to hold.
  const dialogs = ui.dialogs.stack.map((dialog, index) => (
    <Fragment key={index}>{dialog.draw(size, LAYERS.dialog + index)}</Fragment>
  ));
  return (
    <Box width={size.columns} height={size.rows} flexDirection="column">
      {geometry.header && <Header ui={ui} />}
      {fields && ui.form && <FieldsPane ui={ui} form={ui.form} frame={fields} />}
      {top && <CommandsPane ui={ui} frame={top} />}
      <Box flexGrow={1}>
        <Box flexDirection="column" flexShrink={0}>
          {list && <CommandsPane ui={ui} frame={list} />}
          {processes && <ProcessesPane ui={ui} frame={processes} />}
        </Box>
        <Box flexDirection={geometry.pinnedAbove ? 'column' : 'row'} flexShrink={0}>
          {pinned && <OutputPane ui={ui} frame={pinned} job={pinnedJob(ui)} isPinned />}
          {output && <OutputPane ui={ui} frame={output} job={shownJob(ui)} />}
        </Box>
        {boxes && <BesideBoxes ui={ui} frame={boxes} />}
      </Box>
      {geometry.helpLine && <Lines lines={[helpLine(ui)]} width={size.columns} height={1} />}
      {geometry.footer && <Footer ui={ui} showsNotices={!geometry.helpLine} />}
      <PullDowns ui={ui} geometry={geometry} />
      {box && <BoxDialog ui={ui} box={box} />}
      {dialogs}
    </Box>
  );
}

function Header({ ui }: { ui: Ui }) {
  const { columns } = ui.shell.size;
  const { line, fitsInBar } = barWidgetLine(ui);
  const widgets = fitsInBar || lineWidth(line) > columns / 2 ? [] : line;
  return <Lines lines={[[...headerLine(ui, columns - lineWidth(widgets)), ...widgets]]} width={columns} height={1} />;
}

/** It floats, so that its hints can be clicked while a dialog is open. */
function Footer({ ui, showsNotices }: { ui: Ui; showsNotices: boolean }) {
  const { columns, rows } = ui.shell.size;
  const press = (name: string) => guard(ui, () => dispatch(ui, { kind: 'key', name, raw: '' }));
  const notice = showsNotices && !ui.dialogs.top ? noticeLine(ui) : undefined;
  return (
    <>
      <Box height={1} flexShrink={0} />
      <Overlay x={0} y={rows - 1} width={columns} height={1} layer={LAYERS.footer}>
        <Lines lines={[notice ?? footerLine(currentHints(ui), columns, press)]} width={columns} height={1} />
      </Overlay>
    </>
  );
}
