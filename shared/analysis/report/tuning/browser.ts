import { embedded, mount } from '../page/mount.js';
import type { TuningData } from './data.js';
import { entrySection } from './sections.js';

const data = embedded<TuningData>('data');
mount(data.id, () => data.entries.map((entry, at) => entrySection(data, entry, at)));
