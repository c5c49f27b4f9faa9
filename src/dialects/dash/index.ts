import type { Dialect } from '../dialect.ts';
import { classic } from './classic.ts';
import { readingOf } from './reading.ts';
import { isResourceFile, resemblance } from './resemblance.ts';
import { resourcesOfMenuFile, resourcesOfResourceFile } from './resource-layers.ts';

export const dash: Dialect = {
  name: 'dash',
  commandsRunIn: 'working-folder',
  resemblance: ({ text }) => resemblance(text),
  load(source, context) {
    const resourcesOf = isResourceFile(source.text) ? resourcesOfResourceFile : resourcesOfMenuFile;
    return readingOf(resourcesOf(source, context), { name: 'dash', sets: [] }, context);
  },
  classic,
};
