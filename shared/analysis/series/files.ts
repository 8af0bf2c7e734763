/** The two files that `inspect` writes. */
export const SERIES_CSV = 'series.csv';
export const SERIES_PAGE = 'series.html';
