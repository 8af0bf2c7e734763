// Six local searches of docs/local-search.md in C, with the incremental tables that such solvers usually keep.
// `npm run bench` compares speeds with this program, and most rows of test/figures/search.csv come from it. It has its
// own random numbers, so only its distributions agree with sawsweep's.
//
//   gcc -O3 -march=native -o OUT/search search.c -lm
//   OUT/search walksat|probsat                      RUNS STEPS SEED FILE.cnf
//   OUT/search min-conflicts|tabu|breakout|annealing RUNS STEPS SEED FILE.csp | FILE.col COLOURS
//
// Prints a CSV line a run (solved,steps,evaluations), and on standard error the steps made and the seconds that they took.
// With --answer before the algorithm, it also prints each run's last assignment on a `v` line, as a native program in a
// sweep must (examples/native).
// It trusts its input: clauses without repeated variables, and well-formed files.
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define NEW(type, count) ((type *)calloc((count) + 1, sizeof(type)))

static uint64_t state;
static inline uint32_t random32(void) {
  state += 0xa0761d6478bd642fULL;
  __uint128_t t = (__uint128_t)state * (state ^ 0xe7037ed1a0b428dbULL);
  return (uint32_t)((t >> 64) ^ t);
}
static inline int below(int n) { return ((uint64_t)random32() * n) >> 32; }
static inline double fraction(void) { return random32() / 4294967296.0; }

typedef struct { int size, *member, *place; } Set;
static Set new_set(int limit) { return (Set){0, NEW(int, limit), NEW(int, limit)}; }
static inline void add(Set *s, int x) { s->member[s->place[x] = s->size++] = x; }
static inline void drop(Set *s, int x) { int last = s->member[--s->size]; s->member[s->place[last] = s->place[x]] = last; }

static int n, m, *value;
static long steps, evaluations, cutoff;

// Clauses. Literal 2v + b is true when variable v has the value b.
static int *literals, *clause_start, *occurs, *occurs_start, *true_count, *true_xor, *breaks;
static Set false_clauses;

static void read_cnf(FILE *file) {
  char line[4096];
  while (fgets(line, sizeof line, file) && sscanf(line, "p cnf %d %d", &n, &m) != 2) {}
  literals = NEW(int, 1 << 24), clause_start = NEW(int, m), occurs_start = NEW(int, 2 * n + 1);
  int total = 0;
  for (int c = 0, x; c < m && fscanf(file, "%d", &x) == 1;) {
    if (x) occurs_start[(literals[total++] = 2 * (abs(x) - 1) + (x > 0)) + 2]++;
    else clause_start[++c] = total;
  }
  for (int l = 2; l <= 2 * n + 1; l++) occurs_start[l] += occurs_start[l - 1];
  occurs = NEW(int, total);
  for (int c = 0; c < m; c++)
    for (int at = clause_start[c]; at < clause_start[c + 1]; at++) occurs[occurs_start[literals[at] + 1]++] = c;
  value = NEW(int, n), breaks = NEW(int, n), true_count = NEW(int, m), true_xor = NEW(int, m), false_clauses = new_set(m);
}

static inline void flip(int v) {
  int now = 2 * v + (value[v] ^= 1);
  for (int *c = occurs + occurs_start[now], *end = occurs + occurs_start[now + 1]; c < end; c++) {
    int before = true_count[*c]++;
    if (before == 0) drop(&false_clauses, *c), breaks[v]++;
    else breaks[true_xor[*c] * (before == 1)] -= before == 1;
    true_xor[*c] ^= v;
  }
  for (int *c = occurs + occurs_start[now ^ 1], *end = occurs + occurs_start[(now ^ 1) + 1]; c < end; c++) {
    int left = --true_count[*c];
    true_xor[*c] ^= v;
    if (left == 0) add(&false_clauses, *c), breaks[v]--;
    else breaks[true_xor[*c] * (left == 1)] += left == 1;
  }
}

static int search_clauses(int is_walksat) {
  static double chance[4096];
  if (!chance[0]) for (int b = 0; b < 4096; b++) chance[b] = pow(0.9 + b, -2.06);
  false_clauses.size = 0;
  for (int v = 0; v < n; v++) value[v] = below(2), breaks[v] = 0;
  for (int c = 0; c < m; c++) {
    true_count[c] = true_xor[c] = 0;
    for (int at = clause_start[c]; at < clause_start[c + 1]; at++)
      if (value[literals[at] >> 1] == (literals[at] & 1)) true_count[c]++, true_xor[c] ^= literals[at] >> 1;
    if (true_count[c] == 0) add(&false_clauses, c);
    if (true_count[c] == 1) breaks[true_xor[c]]++;
  }
  for (; false_clauses.size && steps < cutoff; steps++) {
    int c = false_clauses.member[below(false_clauses.size)], *own = literals + clause_start[c];
    int length = clause_start[c + 1] - clause_start[c], pick = 0;
    evaluations += length;
    if (is_walksat) {
      int fewest = 1 << 30, ties = 0, tied[length];
      for (int k = 0; k < length; k++) {
        int b = breaks[own[k] >> 1];
        if (b < fewest) fewest = b, ties = 0;
        if (b == fewest) tied[ties++] = k;
      }
      pick = fewest && fraction() < 0.5 ? below(length) : tied[below(ties)];
    } else {
      double sums[length], sum = 0;
      for (int k = 0; k < length; k++) sums[k] = sum += chance[breaks[own[k] >> 1]];
      for (double x = fraction() * sum; sums[pick] <= x;) pick++;
    }
    flip(own[pick] >> 1);
  }
  return !false_clauses.size;
}

// Binary constraints on at most 64 values. cost[i * D + a] is the weight that i = a would violate.
typedef struct { int other, constraint; uint64_t *conflicts; } Arc;
static int D, *degree, *cost, *weight, *violations, penalty;
static Arc **arcs;
static Set conflicted;

static uint64_t *conflicts_of(int i, int j) {
  for (Arc *arc = arcs[i]; arc < arcs[i] + degree[i]; arc++) if (arc->other == j) return arc->conflicts;
  arcs[j][degree[j]++] = (Arc){i, m, NEW(uint64_t, D)};
  return (arcs[i][degree[i]++] = (Arc){j, m++, NEW(uint64_t, D)}).conflicts;
}

static void read_binary(FILE *file, int colours) {
  static char line[1 << 16];
  for (int pass = 0; pass < 2; pass++, rewind(file)) {
    for (int i, j, a, b, used; fgets(line, sizeof line, file);) {
      if (colours ? sscanf(line, "e %d %d", &i, &j) != 2 : sscanf(line, "%d %d:%n", &i, &j, &used) != 2) continue;
      if (colours) i--, j--, D = colours;
      n = fmax(n, fmax(i, j) + 1);
      for (a = 0; pass && a < colours; a++) conflicts_of(i, j)[a] = conflicts_of(j, i)[a] = 1ULL << a;
      for (char *rest = line + used; !colours && sscanf(rest, " (%d %d)%n", &a, &b, &used) == 2; rest += used) {
        D = fmax(D, fmax(a, b) + 1);
        if (pass) conflicts_of(i, j)[a] |= 1ULL << b, conflicts_of(j, i)[b] |= 1ULL << a;
      }
    }
    if (pass) break;
    arcs = NEW(Arc *, n), degree = NEW(int, n);
    for (int i = 0; i < n; i++) arcs[i] = NEW(Arc, n);
  }
  value = NEW(int, n), violations = NEW(int, n), cost = NEW(int, n * D), weight = NEW(int, m), conflicted = new_set(n);
}

static inline void charge(int i, uint64_t values, int amount) {
  for (int *row = cost + i * D; values; values &= values - 1) row[__builtin_ctzll(values)] += amount;
}

static inline void count_violation(int i, int change) {
  if (!violations[i]) add(&conflicted, i);
  if (!(violations[i] += change)) drop(&conflicted, i);
}

static inline void assign(int i, int a) {
  int old = value[i];
  if (a == old) return;
  for (Arc *arc = arcs[i], *end = arc + degree[i]; arc < end; arc++) {
    uint64_t before = arc->conflicts[old], after = arc->conflicts[a];
    charge(arc->other, before & ~after, -weight[arc->constraint]);
    charge(arc->other, after & ~before, weight[arc->constraint]);
    int change = (int)(after >> value[arc->other] & 1) - (int)(before >> value[arc->other] & 1);
    if (change) penalty += change, count_violation(i, change), count_violation(arc->other, change);
  }
  value[i] = a;
}

static void raise_violated(void) {
  for (int k = 0; k < conflicted.size; k++) {
    int i = conflicted.member[k];
    for (Arc *arc = arcs[i]; arc < arcs[i] + degree[i]; arc++) {
      if (!(arc->conflicts[value[i]] >> value[arc->other] & 1)) continue;
      charge(arc->other, arc->conflicts[value[i]], 1);
      weight[arc->constraint] += i < arc->other;
    }
  }
}

static inline int other_value(int i) { int a = below(D - 1); return a + (a >= value[i]); }

// The best move of `count` variables, as i * D + a, or -1. A tabu move counts only if its change is below `aspired`.
static inline int best_move(int *variables, int count, long *tabu_until, int aspired, int *best) {
  static int tied[1 << 20];
  int ties = 0;
  *best = 1 << 30, evaluations += count * (D - 1);
  for (int k = 0; k < count; k++) {
    int first = variables[k] * D, now = first + value[variables[k]];
    for (int move = first; move < first + D; move++) {
      int change = cost[move] - cost[now];
      if (change > *best || move == now || (tabu_until && tabu_until[move] > steps && change >= aspired)) continue;
      if (change < *best) *best = change, ties = 0;
      tied[ties++] = move;
    }
  }
  return ties ? tied[below(ties)] : -1;
}

static int search_binary(char kind) {
  long *tabu_until = NEW(long, n * D);
  memset(cost, 0, sizeof(int) * n * D);
  penalty = conflicted.size = 0;
  for (int c = 0; c < m; c++) weight[c] = 1;
  for (int i = 0; i < n; i++) value[i] = below(D), violations[i] = 0;
  for (int i = 0; i < n; i++)
    for (Arc *arc = arcs[i]; arc < arcs[i] + degree[i]; arc++) {
      charge(arc->other, arc->conflicts[value[i]], 1);
      if (arc->conflicts[value[i]] >> value[arc->other] & 1) count_violation(i, 1), penalty += i < arc->other;
    }
  for (int lowest = penalty, change, move; penalty && steps < cutoff; steps++) {
    int i = conflicted.member[below(conflicted.size)];
    if (kind == 'm') {
      if (fraction() < 0.05) evaluations++, assign(i, other_value(i));
      else if (move = best_move(&i, 1, NULL, 0, &change), change <= 0) assign(i, move % D);
    } else if (kind == 'a') {
      int a = other_value(i);
      evaluations++, change = cost[i * D + a] - cost[i * D + value[i]];
      if (change <= 0 || fraction() < exp(-change / 0.5)) assign(i, a);
    } else if (kind == 'b') {
      if (move = best_move(conflicted.member, conflicted.size, NULL, 0, &change), change < 0) assign(move / D, move % D);
      else raise_violated();
    } else {
      if ((move = best_move(conflicted.member, conflicted.size, tabu_until, lowest - penalty, &change)) < 0) move = i * D + other_value(i);
      i = move / D;
      tabu_until[i * D + value[i]] = steps + 1 + conflicted.size * 6 / 10 + below(10);
      assign(i, move % D);
      if (penalty < lowest) lowest = penalty;
    }
  }
  free(tabu_until);
  return !penalty;
}

static void print_answer(int solved, int on_clauses, int is_graph) {
  printf("s %s\nv", solved ? "SATISFIABLE" : "UNKNOWN");
  for (int v = 0; v < n; v++) printf(" %d", on_clauses ? (value[v] ? v + 1 : -v - 1) : value[v] + is_graph);
  puts(on_clauses ? " 0" : "");
}

int main(int count, char **words) {
  int prints_answer = count > 1 && !strcmp(words[1], "--answer");
  words += prints_answer, count -= prints_answer;
  FILE *file = count > 5 ? fopen(words[5], "r") : NULL;
  if (!file) return fputs("usage: search [--answer] ALGORITHM RUNS STEPS SEED FILE [COLOURS]\n", stderr), 2;
  char kind = words[1][0];
  int on_clauses = kind == 'w' || kind == 'p';
  cutoff = atol(words[3]), state = atol(words[4]), state = (uint64_t)random32() << 32 | random32();
  if (on_clauses) read_cnf(file);
  else read_binary(file, count > 6 ? atoi(words[6]) : 0);
  long total = 0;
  clock_t start = clock();
  for (int run = atoi(words[2]); run > 0; run--) {
    steps = 0, evaluations = 1;
    int solved = on_clauses ? search_clauses(kind == 'w') : search_binary(kind);
    printf("%d,%ld,%ld\n", solved, steps, evaluations);
    if (prints_answer) print_answer(solved, on_clauses, count > 6);
    total += steps;
  }
  fprintf(stderr, "%ld steps %.3f s\n", total, (double)(clock() - start) / CLOCKS_PER_SEC);
}
