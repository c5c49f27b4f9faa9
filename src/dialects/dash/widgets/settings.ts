import { type Level, type Resource, type ResourceDatabase, readBoolean } from '../../x-resources/index.ts';

/** The resources of the program, or of one widget. */
export class Settings {
  constructor(
    private readonly database: ResourceDatabase,
    private readonly path: Level[],
  ) {}

  child(name: string, className: string): Settings {
    return new Settings(this.database, [...this.path, [name, className]]);
  }

  find(name: string): Resource | undefined {
    return this.database.find([...this.path, [name, name.charAt(0).toUpperCase() + name.slice(1)]]);
  }

  text(name: string): string | undefined {
    return this.find(name)?.value.trimEnd();
  }

  flag(name: string): boolean | undefined {
    return readBoolean(this.text(name));
  }

  number(name: string): number | undefined {
    const value = Number.parseInt(this.text(name) ?? '', 10);
    return Number.isSafeInteger(value) ? value : undefined;
  }
}
