export { readBoolean } from './boolean.ts';
export { type Level, type Resource, ResourceDatabase } from './database.ts';
export { type ResourceReading, readResourceFile, readResourceLine } from './read-resources.ts';
