import { labelOf, type XepDocument } from '../document/document.js';
import { latestRevision } from '../document/header.js';
import { outline, type Block, type OutlineSection } from '../document/text/outline.js';
import { citationSpeller, referencesOf } from '../document/text/citations.js';
import { align, linePieces, pairUp, wordPieces, type Piece } from './pieces.js';
import { changedRequirements, headingOf, type RequirementChange } from './requirements.js';

export interface BlockChange {
  change: 'added' | 'removed' | 'changed';
  /** For `code`, each piece is a line. */
  kind: Block['kind'];
  pieces: Piece[];
}

export interface SectionChange {
  /** `moved`: it has another place among its neighbours, and may have changed too. */
  change: 'added' | 'removed' | 'changed' | 'moved';
  heading: string;
  blocks: BlockChange[];
}

export interface DocumentDiff {
  /** The document's published name. */
  name: string;
  label: string;
  title: string;
  /** The two versions. */
  from: string;
  to: string;
  requirements: RequirementChange[];
  sections: SectionChange[];
}

function whole({ kind, text }: Block, mark: 'added' | 'removed'): BlockChange {
  return {
    change: mark,
    kind,
    pieces: (kind === 'code' ? text.split('\n') : [text]).map((line) => ({ text: line, mark })),
  };
}

/** What replaced a stretch of blocks. Blocks of a kind that are alike, or alone on both sides, are one changed block. */
function replaced(gone: Block[], come: Block[]): BlockChange[] {
  const partners = new Map(
    (['text', 'code'] as const).flatMap((kind) => {
      const [old = [], now = []] = [gone, come].map((blocks) => blocks.filter((block) => block.kind === kind));
      return old.length === 1 && now.length === 1
        ? [[now[0], old[0]] as [Block, Block]]
        : [...pairUp(old, now, ({ text }) => text)];
    }),
  );
  const paired = new Set(partners.values());
  const changes = come.map((block): BlockChange => {
    const partner = partners.get(block);
    return partner
      ? {
          change: 'changed',
          kind: block.kind,
          pieces: (block.kind === 'code' ? linePieces : wordPieces)(partner.text, block.text),
        }
      : whole(block, 'added');
  });
  return [...gone.filter((block) => !paired.has(block)).map((block) => whole(block, 'removed')), ...changes];
}

function compareBlocks(before: Block[], after: Block[]): BlockChange[] {
  const [old, now] = [[...before], [...after]];
  const keys = (blocks: Block[]): string[] => blocks.map(({ kind, text }) => kind + text);
  const stretches: [Block[], Block[]][] = [[[], []]];
  for (const { items, mark } of align(keys(before), keys(after))) {
    const [gone, come] = [
      mark === 'added' ? [] : old.splice(0, items.length),
      mark === 'removed' ? [] : now.splice(0, items.length),
    ];
    const [earlier = [], later = []] = stretches.pop() ?? [];
    stretches.push(
      ...((mark
        ? [[earlier.concat(gone), later.concat(come)]]
        : [
            [earlier, later],
            [[], []],
          ]) as [Block[], Block[]][]),
    );
  }
  return stretches.flatMap(([gone, come]) => replaced(gone, come));
}

const contentOf = ({ blocks }: OutlineSection): string => blocks.map(({ text }) => text).join('\n');

/** The older self of each section: by anchor, else by topic, else by likeness of content. Numbers play no part. */
function matchSections(before: OutlineSection[], after: OutlineSection[]): Map<OutlineSection, OutlineSection> {
  const partners = new Map<OutlineSection, OutlineSection>();
  const free = new Set(before);
  const keys: ((section: OutlineSection) => string | undefined)[] = [
    (section) => JSON.stringify([section.anchor, section.topic, contentOf(section)]),
    ({ anchor }) => anchor,
    (section) => section.topic + contentOf(section),
    ({ topic }) => topic,
  ];
  for (const keyOf of keys) {
    const stock = new Map<string | undefined, OutlineSection[]>();
    for (const each of free) if (!stock.get(keyOf(each))?.push(each)) stock.set(keyOf(each), [each]);
    stock.delete(undefined);
    for (const section of after) {
      const partner = partners.has(section) ? undefined : stock.get(keyOf(section))?.shift();
      if (partner && free.delete(partner)) partners.set(section, partner);
    }
  }
  return new Map([
    ...partners,
    ...pairUp(
      [...free],
      after.filter((each) => !partners.has(each)),
      contentOf,
    ),
  ]);
}

function compareSections(before: OutlineSection[], after: OutlineSection[]): SectionChange[] {
  const partners = matchSections(before, after);
  const places = new Map(before.map((section, index) => [section, String(index)]));
  const order = after.flatMap((section) => places.get(partners.get(section) as OutlineSection) ?? []);
  const moved = new Set(
    align(
      order.toSorted((a, b) => Number(a) - Number(b)),
      order,
    ).flatMap(({ items, mark }) => (mark === 'added' ? items : [])),
  );
  const kept = new Set(partners.values());
  const entire = (section: OutlineSection, change: 'added' | 'removed'): SectionChange => ({
    change,
    heading: headingOf(section),
    blocks: section.blocks.map((block) => whole(block, change)),
  });

  // A removed section is shown after the section that it followed.
  const removedAfter = new Map<OutlineSection | undefined, SectionChange[]>();
  let previous: OutlineSection | undefined;
  for (const section of before) {
    if (kept.has(section)) previous = section;
    else if (!removedAfter.get(previous)?.push(entire(section, 'removed')))
      removedAfter.set(previous, [entire(section, 'removed')]);
  }
  const changes = after.flatMap((section) => {
    const partner = partners.get(section);
    if (!partner) return entire(section, 'added');
    const heading = ({ topic, anchor }: OutlineSection): Block[] => [
      { kind: 'text', text: `Heading: ${topic}` },
      { kind: 'text', text: `Anchor: ${anchor ?? 'none'}` },
    ];
    const blocks = [
      ...compareBlocks(heading(partner), heading(section)),
      ...compareBlocks(partner.blocks, section.blocks),
    ];
    const change = moved.has(places.get(partner) ?? '') ? 'moved' : 'changed';
    return [
      ...(blocks.length > 0 || change === 'moved' ? [{ change, heading: headingOf(section), blocks } as const] : []),
      ...(removedAfter.get(partner) ?? []),
    ];
  });
  return [...(removedAfter.get(undefined) ?? []), ...changes];
}

/** The references that both versions have, and that now lead to another work. A XEP's new title or address is no change. */
function compareReferences(before: XepDocument, after: XepDocument): SectionChange[] {
  const [old, now] = [before, after].map(
    ({ root }) =>
      new Map(
        referencesOf(root)
          .filter(({ note }) => note && !/^[XJ]EP-/.test(note))
          .map(({ name, note }) => [name, note]),
      ),
  );
  const gist = (note: string): string => (/^RFC \d+/.exec(note)?.[0] ?? note).replace(/https?:\/\/(www\.)?/g, '');
  const blocks = [...(now ?? [])].flatMap(([name, note]): BlockChange | [] => {
    const earlier = old?.get(name) ?? note;
    return gist(earlier) === gist(note) ? [] : { change: 'changed', kind: 'text', pieces: wordPieces(earlier, note) };
  });
  return blocks.length > 0 ? [{ change: 'changed', heading: 'References', blocks }] : [];
}

/** Compares two versions as documents: by section, word by word, examples line by line. */
export function compareDocuments(before: XepDocument, after: XepDocument): DocumentDiff {
  const spell = citationSpeller([after.root, before.root]);
  const [old, now] = [outline(before, spell), outline(after, spell)];
  return {
    name: after.ref.name,
    label: labelOf(after.ref, after.header),
    title: after.header.title,
    from: latestRevision(before.header).version,
    to: latestRevision(after.header).version,
    requirements: changedRequirements(before.root, after.root, spell),
    sections: [...compareSections(old, now), ...compareReferences(before, after)],
  };
}
