import { embedded, mount } from '../report/page/mount.js';
import type { SeriesData } from './html.js';
import { seriesSections } from './sections.js';

const data = embedded<SeriesData>('data');
mount(data.id, (view) => seriesSections(data, view));
