// TabuCol (the `tabu` of docs/local-search.md) for graph colouring alone, tuned for large dense graphs: 16-bit conflict
// counts, one row for each vertex, and a scan with AVX2. `npm run bench` compares speeds with this program. It has its
// own random numbers, so only its distributions agree with sawsweep's.
//
//   gcc -O3 -march=native -o OUT/colouring colouring.c
//   OUT/colouring RUNS STEPS SEED FILE.col COLOURS
//
// Prints a CSV line a run (solved,steps,best), and on standard error the steps made and the seconds that they took.
// It trusts its input: a well-formed file without self-loops.
#include <immintrin.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define NEW(type, count) ((type *)calloc((count) + 1, sizeof(type)))
enum { LANES = 16, BARRED = 16000 };

static uint64_t state;
static inline int below(int n) {
  state += 0xa0761d6478bd642fULL;
  __uint128_t t = (__uint128_t)state * (state ^ 0xe7037ed1a0b428dbULL);
  return ((uint64_t)(uint32_t)((t >> 64) ^ t) * n) >> 32;
}

static int n, k, width, *start, *neighbour, *colour, *conflicted, *place, conflicted_count, *ties;
static int16_t *clashes;  // clashes[v * width + c]: the neighbours of v that have colour c
static int16_t *barred;   // BARRED for a move that is tabu, or is no move; otherwise 0
static int16_t *row_best; // for each conflicted vertex, the lowest allowed change in each lane
static long *tabu_until;

static void read_graph(FILE *file) {
  char line[4096], *adjacent = NULL;
  for (int a, b; fgets(line, sizeof line, file);) {
    if (sscanf(line, "p %*s %d", &n) == 1) adjacent = NEW(char, (size_t)n * n);
    else if (sscanf(line, "e %d %d", &a, &b) == 2) adjacent[(size_t)(a - 1) * n + b - 1] = adjacent[(size_t)(b - 1) * n + a - 1] = 1;
  }
  start = NEW(int, n), neighbour = NEW(int, (size_t)n * n);
  for (int v = 0, total = 0; v < n; start[++v] = total)
    for (int u = 0; u < n; u++)
      if (adjacent[(size_t)v * n + u]) neighbour[total++] = u;
}

static inline void add(int v) { conflicted[place[v] = conflicted_count++] = v; }
static inline void drop(int v) { int last = conflicted[--conflicted_count]; conflicted[place[last] = place[v]] = last; }

static inline void recolour(int v, int to) {
  int from = colour[v];
  colour[v] = to;
  for (int *u = neighbour + start[v], *end = neighbour + start[v + 1]; u < end; u++) {
    int16_t *row = clashes + *u * width;
    int left = --row[from], now = ++row[to], own = colour[*u];
    if (__builtin_expect(own == from, 0) && left == 0) drop(*u);
    if (__builtin_expect(own == to, 0) && now == 1) add(*u);
  }
  if (clashes[v * width + to] == 0) drop(v);
}

#define LOAD(at) _mm256_loadu_si256((const __m256i *)(at))

static inline int lowest_lane(__m256i lanes) {
  __m128i half = _mm_min_epi16(_mm256_castsi256_si128(lanes), _mm256_extracti128_si256(lanes, 1));
  return (int16_t)(_mm_extract_epi16(_mm_minpos_epu16(_mm_xor_si128(half, _mm_set1_epi16(INT16_MIN))), 0) ^ INT16_MIN);
}

// Lists the best moves in `ties`. A tabu move counts if its change is below `aspiration`.
static inline int best_moves(int aspiration) {
  __m256i best = _mm256_set1_epi16(BARRED), best_of_all = best;
  for (int at = 0; at < conflicted_count; at++) {
    int first = conflicted[at] * width;
    __m256i own = _mm256_set1_epi16(clashes[first + colour[conflicted[at]]]), low = _mm256_set1_epi16(BARRED);
    for (int move = first; move < first + width; move += LANES) {
      __m256i change = _mm256_sub_epi16(LOAD(clashes + move), own);
      best_of_all = _mm256_min_epi16(best_of_all, change);
      low = _mm256_min_epi16(low, _mm256_add_epi16(change, LOAD(barred + move)));
    }
    _mm256_storeu_si256((__m256i *)(row_best + at * LANES), low);
    best = _mm256_min_epi16(best, low);
  }
  int aspires = lowest_lane(best_of_all) < aspiration, change = lowest_lane(aspires ? best_of_all : best), count = 0;
  if (change > BARRED / 2) return 0;
  __m256i wanted = _mm256_set1_epi16(change), obeyed = _mm256_set1_epi16(aspires ? 0 : -1);
  for (int at = 0; at < conflicted_count; at++) {
    if (!aspires && !_mm256_movemask_epi8(_mm256_cmpeq_epi16(LOAD(row_best + at * LANES), wanted))) continue;
    int first = conflicted[at] * width;
    __m256i cost = _mm256_set1_epi16(clashes[first + colour[conflicted[at]]] + change);
    for (int move = first; move < first + width; move += LANES) {
      __m256i costs = _mm256_add_epi16(LOAD(clashes + move), _mm256_and_si256(LOAD(barred + move), obeyed));
      for (unsigned hits = _mm256_movemask_epi8(_mm256_cmpeq_epi16(costs, cost)) & 0x55555555; hits; hits &= hits - 1)
        ties[count++] = move + __builtin_ctz(hits) / 2;
    }
  }
  return count;
}

static long search(long cutoff, int *lowest) {
  int violated = 0, tabu_count = 0, *tabu = NEW(int, n * width);
  conflicted_count = 0;
  for (int at = 0; at < n * width; at++) clashes[at] = at % width < k ? 0 : BARRED, barred[at] = 0, tabu_until[at] = 0;
  for (int v = 0; v < n; v++) barred[v * width + (colour[v] = below(k))] = BARRED;
  for (int v = 0; v < n; v++)
    for (int at = start[v]; at < start[v + 1]; at++) clashes[v * width + colour[neighbour[at]]]++;
  for (int v = 0; v < n; v++)
    if (clashes[v * width + colour[v]]) add(v), violated += clashes[v * width + colour[v]];
  *lowest = violated /= 2;

  long step = 0;
  while (violated > 0 && step < cutoff) {
    step++;
    for (int at = tabu_count - 1; at >= 0; at--) {
      int move = tabu[at];
      if (tabu_until[move] >= step) continue;
      if (colour[move / width] != move % width) barred[move] = 0;
      tabu_until[move] = 0, tabu[at] = tabu[--tabu_count];
    }
    int tie_count = best_moves(*lowest - violated);
    int move = tie_count ? ties[below(tie_count)] : conflicted[below(conflicted_count)] * width;
    int v = move / width, to = tie_count ? move % width : (colour[v] + 1 + below(k - 1)) % k, back = v * width + colour[v];
    if (tabu_until[back] == 0) tabu[tabu_count++] = back;
    tabu_until[back] = step + conflicted_count * 6 / 10 + below(10);
    barred[v * width + to] = BARRED;
    violated += clashes[v * width + to] - clashes[back];
    recolour(v, to);
    if (violated < *lowest) *lowest = violated;
  }
  free(tabu);
  return step;
}

int main(int count, char **argument) {
  FILE *file = count == 6 ? fopen(argument[4], "r") : NULL;
  if (!file) return fprintf(stderr, "usage: colouring RUNS STEPS SEED FILE.col COLOURS\n"), 2;
  read_graph(file);
  state = atol(argument[3]), k = atoi(argument[5]), width = (k + LANES - 1) / LANES * LANES;
  colour = NEW(int, n), conflicted = NEW(int, n), place = NEW(int, n), ties = NEW(int, n * width), row_best = NEW(int16_t, n * LANES);
  clashes = NEW(int16_t, n * width), barred = NEW(int16_t, n * width), tabu_until = NEW(long, n * width);
  long total = 0;
  clock_t began = clock();
  for (int run = atoi(argument[1]), lowest; run > 0; run--) {
    long steps = search(atol(argument[2]), &lowest);
    printf("%d,%ld,%d\n", lowest == 0, steps, lowest);
    total += steps;
  }
  fprintf(stderr, "%ld steps %.3f s\n", total, (double)(clock() - began) / CLOCKS_PER_SEC);
}
