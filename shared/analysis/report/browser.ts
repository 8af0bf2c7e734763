import type { ReportData } from './data.js';
import type { MeasureData } from './measure-data.js';
import { embedded, mount } from './page/mount.js';
import { reportSections } from './sweep/sections.js';

const data = embedded<ReportData>('data');
data.measures.push(...embedded<MeasureData[]>('times'));
mount(data.id, (view) => reportSections(data, view));
