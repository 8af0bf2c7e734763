/** One loaded copy of a plug-in bundle in this thread, with module-level variables of its own. */
export interface PluginModule {
  code: string;
  /** The files and environment variables that its code has read so far, in words for a message. */
  externalInputs: Set<string>;
}

const MODULE_IN_FRAME = /sawsweep-plugin:(\d+):(\d+):(\d+)/;

const modules: PluginModule[] = [];
const moduleByPart = new WeakMap<object, PluginModule>();

/** Evaluates a bundle anew, under a name by which stack frames can be traced to it. Returns its default export. */
export async function importModule(code: string): Promise<unknown> {
  const module: PluginModule = { code, externalInputs: new Set() };
  const named = `${code}\n//# sourceURL=sawsweep-plugin:${modules.push(module) - 1}`;
  const exported: unknown = (await import(`data:text/javascript;base64,${Buffer.from(named).toString('base64')}`))
    .default;
  for (const part of [exported].flat()) if (part instanceof Object) moduleByPart.set(part, module);
  return exported;
}

/** Returns the module that exported a part. A part that a program passes to the library has none. */
export const moduleOf = (part: object): PluginModule | undefined => moduleByPart.get(part);

/** Finds the place in a bundle that a line of a stack trace names. The line and the column count from 1. */
export function locateFrame(frame: string): { module: PluginModule; line: number; column: number } | undefined {
  const [, index, line, column] = (MODULE_IN_FRAME.exec(frame) ?? []).map(Number);
  return modules[index] && { module: modules[index], line, column };
}

const ORIGINAL_GLOBALS = new Set(Reflect.ownKeys(globalThis));

function removeAddedGlobals(): PropertyDescriptorMap {
  const added: PropertyDescriptorMap = {};
  for (const key of Reflect.ownKeys(globalThis).filter((each) => !ORIGINAL_GLOBALS.has(each))) {
    const descriptor = Object.getOwnPropertyDescriptor(globalThis, key) as PropertyDescriptor;
    if (Reflect.deleteProperty(globalThis, key)) added[key] = descriptor;
  }
  return added;
}

/** Hides the globals that plug-ins have added while `work` runs, and removes those that it adds. */
export async function withOriginalGlobals<T>(work: () => Promise<T>): Promise<T> {
  const hidden = removeAddedGlobals();
  try {
    return await work();
  } finally {
    removeAddedGlobals();
    Object.defineProperties(globalThis, hidden);
  }
}
