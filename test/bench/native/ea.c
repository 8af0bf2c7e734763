// The paper's 56 algorithms (docs/paper.md) in C with AVX2, for 15 variables with 15 values each. `npm run bench`
// compares speeds with this program, and test/figures/expected.csv comes from it. It has its own random numbers, so
// only its distributions agree with sawsweep's, never single runs.
//
//   gcc -O3 -march=native -o OUT/ea ea.c -lm
//   OUT/ea EXPERIMENT P INSTANCES RUNS SEED stale|rescore
//
// Prints a CSV line a run (experiment,p,instance,soluble,solved,evaluations), and on
// standard error the evaluations done and the seconds that the runs took.
#include <immintrin.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { N = 15, D = 15, ALL = 0x7fff, BUDGET = 100000, PERIOD = 250 };
#define INLINE static inline __attribute__((always_inline))
#define EACH_BIT(i, set) for (unsigned m_ = (set), i; m_ && (i = __builtin_ctz(m_), 1); m_ &= m_ - 1)

static uint64_t state;
INLINE uint32_t random32(void) {
  state += 0xa0761d6478bd642fULL;
  __uint128_t t = (__uint128_t)state * (state ^ 0xe7037ed1a0b428dbULL);
  return (uint32_t)((t >> 64) ^ t);
}
INLINE int below(int n) { return ((uint64_t)random32() * n) >> 32; }
static void reseed(uint64_t key) { state = key; state = (uint64_t)random32() << 32 | random32(); }

// allowed[i][a][j]: the values of j that go with i = a. Row a = 15 (no value) allows all.
static uint16_t allowed[N][16][16] __attribute__((aligned(32)));

static void generate_model_e(double p) {
  for (int i = 0; i < N; i++) for (int a = 0; a < 16; a++) for (int j = 0; j < 16; j++) allowed[i][a][j] = ALL;
  for (long m = lround(p * N * (N - 1) / 2 * D * D); m--;) {
    int i = below(N), j = (i + 1 + below(N - 1)) % N, a = below(D), b = below(D);
    allowed[i][a][j] &= ~(1 << b);
    allowed[j][b][i] &= ~(1 << a);
  }
}

static int soluble(const uint16_t *domains, int assigned) {
  if (assigned == ALL) return 1;
  int pick = -1;
  EACH_BIT(i, ALL & ~assigned)
    if (pick < 0 || __builtin_popcount(domains[i]) < __builtin_popcount(domains[pick])) pick = i;
  EACH_BIT(a, domains[pick]) {
    uint16_t next[16];
    for (int j = 0; j < 16; j++) next[j] = domains[j] & allowed[pick][a][j];
    if (soluble(next, assigned | 1 << pick)) return 1;
  }
  return 0;
}

typedef struct { uint8_t gene[16]; int penalty, wrong; } Individual; // wrong: a set of variables
static int variable_weight[N], constraint_weight[N][16], weight_around[N];
static Individual population[100];
static uint8_t by_rank[100];
static int penalty_at[100];

// The variables j whose constraint with variable i is violated.
INLINE unsigned clashes(const Individual *x, int i, __m256i values) {
  __m256i hit = _mm256_cmpeq_epi16(_mm256_and_si256(values, _mm256_load_si256((void *)allowed[i][x->gene[i]])), _mm256_setzero_si256());
  return _mm_movemask_epi8(_mm_packs_epi16(_mm256_castsi256_si128(hit), _mm256_extracti128_si256(hit, 1))) & ALL;
}
INLINE __m256i value_bits(const Individual *x) {
  __m128i g = _mm_loadu_si128((void *)x->gene);
  __m128i low = _mm_shuffle_epi8(_mm_setr_epi8(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0), g);
  __m128i high = _mm_shuffle_epi8(_mm_setr_epi8(0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, -128), g);
  return _mm256_set_m128i(_mm_unpackhi_epi8(low, high), _mm_unpacklo_epi8(low, high));
}

INLINE void decode(Individual *x, int count) { // several at once hides the load latency
  uint16_t open[2][16] __attribute__((aligned(32)));
  __m256i live[2] = {_mm256_set1_epi16(ALL), _mm256_set1_epi16(ALL)};
  int wrong[2] = {0, 0};
  for (int k = 0; k < N; k++) for (int c = 0; c < count; c++) {
    _mm256_store_si256((void *)open[c], live[c]);
    int i = x[c].gene[k], a = __builtin_ctz(open[c][i] | 0x8000);
    wrong[c] |= (a == 15) << i;
    live[c] = _mm256_and_si256(live[c], _mm256_load_si256((void *)allowed[i][a]));
  }
  for (int c = 0; c < count; c++) x[c].wrong = wrong[c];
}

INLINE void score(Individual *x, int order, int f1) {
  int sum = 0;
  if (!order) {
    __m256i values = value_bits(x);
    x->wrong = 0;
    for (int i = 0; i < N; i++) {
      unsigned others = clashes(x, i, values);
      x->wrong |= others;
      if (f1) EACH_BIT(j, others >> i << i) sum += constraint_weight[i][j];
    }
  } else if (f1) {
    EACH_BIT(i, x->wrong) {
      sum += weight_around[i];
      for (unsigned m = x->wrong & ((1 << i) - 1); m; m &= m - 1) sum -= constraint_weight[i][__builtin_ctz(m)];
    }
  }
  if (!f1) EACH_BIT(i, x->wrong) sum += variable_weight[i];
  x->penalty = sum;
}

static void raise_weights(const Individual *best, int order) {
  for (int i = 0; i < N; i++) {
    int is_wrong = best->wrong >> i & 1;
    unsigned others = order ? (is_wrong ? ALL : best->wrong) & ~(1 << i) : clashes(best, i, value_bits(best));
    variable_weight[i] += is_wrong;
    EACH_BIT(j, others) constraint_weight[i][j]++, weight_around[i]++;
  }
}

INLINE void mutate(Individual *x, int order) {
  int i = below(N), r = below(order ? N : D), old = x->gene[i];
  if (order) x->gene[i] = x->gene[r], x->gene[r] = old;
  else x->gene[i] = r;
}

INLINE void order1(const uint8_t *a, const uint8_t *b, uint8_t *child, int from, int to) {
  uint8_t ring[48], tour[32];
  int taken = 0, k = to + 1;
  for (int i = from; i <= to; i++) taken |= 1 << a[i];
  memcpy(tour, b, 16), memcpy(tour + N, b, 16);
  for (int t = 1; t <= N; t++) ring[k] = tour[to + t], k += !(taken >> tour[to + t] & 1);
  for (int i = 0; i < N; i++) child[i] = i < from ? ring[i + N] : i <= to ? a[i] : ring[i];
}

INLINE void pmx(const uint8_t *a, const uint8_t *b, uint8_t *child, int from, int to) {
  uint8_t where[16];
  for (int i = 0; i < N; i++) child[i] = b[i], where[b[i]] = i;
  for (int i = from; i <= to; i++) {
    int j = where[a[i]];
    child[j] = child[i], where[child[j]] = j, child[i] = a[i];
  }
}

INLINE unsigned alternate_cycles(const uint8_t *a, const uint8_t *b) {
  uint8_t where[16];
  unsigned seen = 0, from_a = 0;
  for (int i = 0; i < N; i++) where[a[i]] = i;
  for (int turn = 1; seen != ALL; turn ^= 1)
    for (int i = __builtin_ctz(~seen); !(seen >> i & 1); i = where[b[i]]) seen |= 1 << i, from_a |= turn << i;
  return from_a;
}

INLINE __m128i byte_mask(unsigned set) {
  __m128i bit = _mm_set1_epi64x(0x8040201008040201LL);
  __m128i spread = _mm_shuffle_epi8(_mm_cvtsi32_si128(set), _mm_set_epi64x(0x0101010101010101LL, 0));
  return _mm_cmpeq_epi8(_mm_and_si128(spread, bit), bit);
}
INLINE void blend(const uint8_t *a, const uint8_t *b, uint8_t *child, unsigned from_a) {
  _mm_storeu_si128((void *)child, _mm_blendv_epi8(_mm_loadu_si128((void *)b), _mm_loadu_si128((void *)a), byte_mask(from_a)));
}

INLINE const uint8_t *select_parent(int mu) { // bias 1.5: half uniform, half the better of two
  uint32_t r = random32();
  int i = (r & 0xffff) * mu >> 16, j = (r >> 17) * mu >> 15;
  return population[by_rank[r >> 16 & 1 && j < i ? j : i]].gene;
}

INLINE void recombine(Individual *offspring, int mu, int order, int crossover) {
  const uint8_t *a = select_parent(mu), *b = select_parent(mu);
  if (!order && crossover == 2) {
    const uint8_t *parent[4] = {a, b, select_parent(mu), select_parent(mu)};
    unsigned cuts = 0;
    while (__builtin_popcount(cuts) < 3) cuts |= 2 << below(N - 1);
    for (int c = 0; c < 4; c++) {
      int next = c;
      memcpy(offspring[c].gene, parent[c], 16);
      EACH_BIT(cut, cuts) blend(offspring[c].gene, parent[++next & 3], offspring[c].gene, (1 << cut) - 1);
    }
  } else if (order && crossover != 1) {
    int i = below(N), j = below(N), from = i < j ? i : j, to = i < j ? j : i;
    if (crossover == 0) order1(a, b, offspring[0].gene, from, to), order1(b, a, offspring[1].gene, from, to);
    else pmx(a, b, offspring[0].gene, from, to), pmx(b, a, offspring[1].gene, from, to);
  } else {
    unsigned from_a = order ? alternate_cycles(a, b) : crossover == 0 ? (2u << below(N - 1)) - 1 : random32();
    blend(a, b, offspring[0].gene, from_a), blend(b, a, offspring[1].gene, from_a);
  }
}

INLINE void rank(int slot, int count) { // among `count` ranked ones, ahead of its equals
  int penalty = population[slot].penalty, k = 0;
  for (int i = 0; i < count; i++) k += penalty_at[i] < penalty;
  if (k < count) memmove(by_rank + k + 1, by_rank + k, count - k), memmove(penalty_at + k + 1, penalty_at + k, (count - k) * sizeof(int));
  by_rank[k] = slot, penalty_at[k] = penalty;
}

INLINE int evolve(int mu, int order, int f1, int crossover, int saw, int rescore, int *solved) {
  for (int i = 0; i < N; i++) {
    variable_weight[i] = 1, weight_around[i] = N - 1;
    for (int j = 0; j < N; j++) constraint_weight[i][j] = 1;
  }
  for (int k = 0; k < mu; k++) {
    Individual *x = population + k;
    for (int i = 0; i < N; i++)
      if (order) { int j = below(i + 1); x->gene[i] = x->gene[j], x->gene[j] = i; }
      else x->gene[i] = below(D);
    if (order) decode(x, 1);
    score(x, order, f1), rank(k, k);
  }
  int used = mu, next_update = PERIOD;
  Individual offspring[4] = {0};
  while (penalty_at[0] && used < BUDGET) {
    int count = mu == 1 ? 1 : !order && crossover == 2 ? 4 : 2;
    if (mu == 1) offspring[0] = population[0];
    else recombine(offspring, mu, order, crossover);
    for (int c = 0; c < count; c++) mutate(offspring + c, order);
    if (order) decode(offspring, mu == 1 ? 1 : 2);
    for (int c = 0; c < count && used < BUDGET; c++, used++) {
      score(offspring + c, order, f1);
      if (offspring[c].penalty > penalty_at[mu - 1]) continue;
      population[by_rank[mu - 1]] = offspring[c];
      rank(by_rank[mu - 1], mu - 1);
    }
    if (saw && used >= next_update && penalty_at[0]) {
      next_update += PERIOD;
      raise_weights(population + by_rank[0], order);
      if (!rescore) continue;
      uint8_t before[100];
      memcpy(before, by_rank, mu);
      for (int k = 0; k < mu; k++) score(population + before[mu - 1 - k], order, f1), rank(before[mu - 1 - k], k);
    }
  }
  *solved = !penalty_at[0];
  return used;
}

static int run(int experiment, int rescore, int *solved) {
  int e = experiment - 1, saw = e < 28, f1 = e / 14 % 2, order = e / 7 % 2, row = e % 7;
  int mu = row == 0 ? 1 : row < 4 ? 10 : 100, crossover = (row + 2) % 3;
#define SPECIALISE(M, O, F) if (mu == M && order == O && f1 == F) return evolve(M, O, F, crossover, saw, rescore, solved);
#define FOR_SIZE(M) SPECIALISE(M, 0, 0) SPECIALISE(M, 0, 1) SPECIALISE(M, 1, 0) SPECIALISE(M, 1, 1)
  FOR_SIZE(1) FOR_SIZE(10) FOR_SIZE(100)
  abort();
}

int main(int argc, char **argv) {
  if (argc != 7) return fputs("usage: ea EXPERIMENT P INSTANCES RUNS SEED stale|rescore\n", stderr), 2;
  int experiment = atoi(argv[1]), instances = atoi(argv[3]), runs = atoi(argv[4]);
  double p = atof(argv[2]), seconds = 0;
  long evaluations = 0;
  for (int instance = 0; instance < instances; instance++) {
    uint64_t key = (atoll(argv[5]) * 1000 + lround(p * 1000)) * 1000003 + instance;
    uint16_t domains[16];
    for (int j = 0; j < 16; j++) domains[j] = ALL;
    reseed(key), generate_model_e(p);
    int has_solution = soluble(domains, 0);
    for (int r = 0; r < runs; r++) {
      reseed(~((key * 57 + experiment) * 1009 + r));
      clock_t start = clock();
      int solved, used = run(experiment, !strcmp(argv[6], "rescore"), &solved);
      seconds += (double)(clock() - start) / CLOCKS_PER_SEC, evaluations += used;
      printf("%d,%.2f,%d,%d,%d,%d\n", experiment, p, instance, has_solution, solved, used);
    }
  }
  fprintf(stderr, "%ld evaluations %.3f s\n", evaluations, seconds);
}
