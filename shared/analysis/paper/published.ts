// The figures of Tables II to VI in B.G.W. Craenen and A.E. Eiben, "An Experimental Comparison of SAWing EAs for a
// new Class of Random Binary CSPs".

export const PUBLISHED_P = [0.2, 0.22, 0.24, 0.26, 0.28, 0.3, 0.32, 0.34, 0.36, 0.38];
export const PUBLISHED_SETUP = { variables: 15, domain: 15, instances: 25, runs: 10, maxEvaluations: 100_000 };

/** One experiment's figures for each p. `aes` and `aesSd` end at the first p with no solved run. */
interface PublishedFigures {
  sr: number[];
  aes: number[];
  aesSd?: number[];
}

/** The published figures by experiment number. */
export const PUBLISHED: Record<number, PublishedFigures | undefined> = {
  3: {
    sr: [0.948, 0.868, 0.724, 0.38, 0.112, 0.072, 0.012, 0.004, 0, 0],
    aes: [1053.59, 1635.91, 2825.83, 5026.57, 6553, 4328.11, 4392, 860],
  },
  12: {
    sr: [1, 1, 1, 1, 1, 1, 0.988, 0.688, 0.296, 0.02],
    aes: [100, 100, 100.52, 112.328, 232.096, 1045.42, 3804.41, 14942.2, 19497.5, 49700.8],
  },
  17: {
    sr: [0.8, 0.62, 0.328, 0.176, 0.068, 0.016, 0.004, 0, 0, 0],
    aes: [1452.7, 2119.25, 1664.32, 1447.68, 3407.18, 1575, 1492],
  },
  22: {
    sr: [1, 1, 1, 0.968, 0.792, 0.44, 0.24, 0.076, 0.012, 0],
    aes: [8.912, 15.676, 37.656, 74.5579, 115.884, 142.582, 201.217, 193.053, 223.33],
  },
  23: {
    sr: [1, 1, 1, 1, 1, 0.964, 0.74, 0.352, 0.108, 0.004],
    aes: [10.552, 13.088, 26.784, 63.616, 279.928, 3781.09, 13439.8, 15759, 17877, 4420],
  },
  26: {
    sr: [1, 1, 1, 1, 1, 1, 1, 0.696, 0.284, 0.024],
    aes: [100, 100, 100.52, 114.136, 232.808, 966.52, 4036.66, 18836.3, 22861.6, 48761.7],
    aesSd: [0, 0, 4.86294, 43.1245, 290.339, 2344.56, 7707.84, 26730.8, 27187.2, 35177.1],
  },
  29: {
    sr: [1, 1, 1, 0.992, 0.972, 0.796, 0.596, 0.22, 0.064, 0.024],
    aes: [408, 552.688, 866.604, 1345.85, 3429.6, 6098.46, 9886.1, 9140.64, 16395.3, 1819.33],
  },
  33: {
    sr: [1, 1, 1, 0.972, 0.828, 0.576, 0.268, 0.14, 0.048, 0.008],
    aes: [2716.24, 3519.84, 4760.56, 8386.91, 12037.8, 17521.4, 18338.5, 19656.6, 18953.3, 24270],
  },
  36: {
    sr: [1, 1, 1, 1, 1, 1, 1, 0.8, 0.32, 0.024],
    aes: [8.912, 15.676, 37.012, 82.024, 209.412, 799.608, 3006.65, 12394.2, 13891.4, 14450.8],
    aesSd: [9.46778, 15.6319, 42.9266, 77.4873, 282.486, 2014.32, 5130.01, 18062.9, 18001.8, 8015.43],
  },
  40: {
    sr: [1, 1, 1, 1, 1, 1, 0.988, 0.66, 0.24, 0.012],
    aes: [100, 100, 100.52, 115.648, 231.352, 914.064, 3878.97, 12339, 14592.8, 50946],
  },
  54: {
    sr: [1, 1, 1, 1, 1, 1, 0.988, 0.66, 0.24, 0.012],
    aes: [100, 100, 100.52, 115.648, 231.352, 914.064, 3878.97, 12339, 14592.8, 50946],
  },
};

export const PUBLISHED_TABLES = [
  { number: 'II', subject: 'constraint and variable penalties, with SAW', experiments: [17, 3, 26, 12] },
  { number: 'III', subject: 'integer and order representations, without SAW', experiments: [29, 36, 33, 40] },
  { number: 'IV', subject: 'population size, with SAW', experiments: [22, 23, 26] },
  { number: 'V', subject: 'without and with SAW', experiments: [54, 26, 40, 12] },
  { number: 'VI', subject: "the paper's best with and without SAW", experiments: [26, 36], showsSd: true },
];
