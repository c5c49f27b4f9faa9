/** Each panel file under examples/ that is known by its content, with its dialect. */
export const EXAMPLES = {
  'myproject.cfg': 'panel',
  'services.cfg': 'panel',
  'dash/Dash.menus': 'dash',
  'dash/Dash.resources': 'dash',
  'mbuttons/tools.menu': 'mbuttons',
  'mbuttons/system.menu': 'mbuttons',
  'obeah/configure.in': 'obeah',
  'startit/office.config': 'startit',
  'xcmdpanel/project.xcmdpanel': 'xcmdpanel',
  'xcmdpanel/more.xcmdpanel': 'xcmdpanel',
};
