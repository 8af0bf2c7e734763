const normalised = (text: string): string =>
  text
    .toLowerCase()
    .replace(/\s*=\s*/g, '=')
    .replace(/\s+/g, ' ')
    .trim();

/**
 * The items whose text contains the query, in any letter case. If no text does, the items whose text contains each of
 * the query's words. A search for "period = 10" lists that value before 100 and 1000.
 */
export function search<Item>(items: readonly Item[], query: string, textOf: (item: Item) => string): Item[] {
  const phrase = normalised(query);
  if (phrase === '') return [...items];
  const texts = items.map((item) => ({ item, text: normalised(textOf(item)) }));
  const withPhrase = texts.filter(({ text }) => text.includes(phrase));
  if (withPhrase.length === 0) {
    const words = phrase.split(/[ ,]+/);
    return texts.filter(({ text }) => words.every((word) => text.includes(word))).map(({ item }) => item);
  }
  const endsInsideNumber = (text: string): boolean =>
    /\d$/.test(phrase) &&
    text
      .split(phrase)
      .slice(1)
      .every((rest) => /^\.?\d/.test(rest));
  return withPhrase
    .sort((a, b) => Number(endsInsideNumber(a.text)) - Number(endsInsideNumber(b.text)))
    .map(({ item }) => item);
}
