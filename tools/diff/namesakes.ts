import { groupBy, tally } from '../common/collections.js';

export interface Both<Side> {
  before: Side;
  after: Side;
}

interface Name {
  anchor?: string | undefined;
  topic: string;
}

/**
 * The sections that are surely one another's older and newer self: they have the same anchor and topic, which no other
 * on either side has. Where they have no anchor, no other has their topic.
 */
export function namesakes<Section>(sides: Both<Section[]>, nameOf: (section: Section) => Name): Both<Section>[] {
  const uniquelyNamed = (sections: Section[]): Map<string, Section> => {
    const named = sections.map((section) => ({ section, name: nameOf(section) }));
    const topics = tally(named.map(({ name }) => name.topic));
    const unique = new Map<string, Section>();
    for (const [key, [only, second]] of groupBy(named, ({ name }) => `${name.anchor ?? ''}\0${name.topic}`))
      if (only && !second && (only.name.anchor || topics.get(only.name.topic) === 1)) unique.set(key, only.section);
    return unique;
  };
  const older = uniquelyNamed(sides.before);
  const pairs: Both<Section>[] = [];
  for (const [key, after] of uniquelyNamed(sides.after)) {
    const before = older.get(key);
    if (before) pairs.push({ before, after });
  }
  return pairs;
}
