import { dirname, join } from 'pathe';
import { XDocument } from 'xslt-processor';
import { XepError } from '../../common/problem.js';
import { parseXml } from '../../document/xml/parse-xml.js';
import { Source } from '../../document/xml/source.js';
import { childElements, type Element } from '../../document/xml/tree.js';
import type { Templates } from '../../repository/templates.js';
import { ATTRIBUTE, DOCUMENT, ELEMENT, TEXT, toInput, type InputNode } from './nodes.js';

/** One alternative of a template's `match`. */
export interface Rule {
  template: InputNode;
  priority: number;
  /** Set where the node's name alone does not decide the match. */
  pattern?: string;
}

const NAME = /^@?[\w.-]+$/;
const ANY_NODE = 'node()';

function withoutBlanks(node: Element): Element {
  if (node.name === 'xsl:text') return node;
  const children = node.children.filter(
    (each) => each.type === 'element' || (each.type === 'text' && /[^ \t\n]/.test(each.value)),
  );
  return { ...node, children: children.map((each) => (each.type === 'element' ? withoutBlanks(each) : each)) };
}

/** The top-level elements of a stylesheet and of those it includes, which come only from the templates. */
function flatten(name: string, templates: Templates, through: string[] = []): Element[] {
  if (through.includes(name)) throw new XepError(`the stylesheet ${name} includes itself`, 'Remove the xsl:include.');
  const root = withoutBlanks(parseXml(Source.decode(name, templates.read(name))));
  if (!/^xsl:(stylesheet|transform)$/.test(root.name))
    throw new XepError(`${name} is not a stylesheet`, 'Its root must be <xsl:stylesheet>, with that prefix.');
  return childElements(root).flatMap((each) => {
    if (each.name === 'xsl:import')
      throw new XepError(
        `${name} uses xsl:import, which is not supported`,
        'Use xsl:include, and give the overriding template a higher priority.',
      );
    if (each.name !== 'xsl:include') return each;
    const included = join(dirname(name), each.attributes['href'] ?? '').replace(/^templates\//, '');
    return flatten(included, templates, [...through, name]);
  });
}

/** XSLT 1.0 §5.5. */
const defaultPriority = (pattern: string): number =>
  NAME.test(pattern) ? 0 : /^(@?\*|\w+\(\))$/.test(pattern) ? -0.5 : 0.5;

function keysOf(node: InputNode): string[] {
  if (node.nodeType === ELEMENT) return [node.nodeName, '*', ANY_NODE];
  if (node.nodeType === ATTRIBUTE) return [`@${node.nodeName}`, '@*'];
  return node.nodeType === TEXT ? ['text()', ANY_NODE] : node.nodeType === DOCUMENT ? ['/'] : [];
}

/** A stylesheet with its templates indexed by mode and name. As shipped, xslt-processor tries every template on every node. */
export class Stylesheet {
  readonly root: InputNode;
  /** Global variables, keys and the like. */
  readonly declarations: InputNode[] = [];
  readonly named = new Map<string, InputNode>();
  readonly #rules: (Rule & { mode: string; key: string })[] = [];
  readonly #candidates = new Map<string, Map<string, Rule[]>>();

  constructor(
    readonly name: string,
    templates: Templates,
  ) {
    const flat: Element = {
      type: 'element',
      name: 'xsl:stylesheet',
      attributes: { version: '1.0' },
      children: flatten(name, templates),
    };
    this.root = toInput(flat, new XDocument()).content[0] as InputNode;
    for (const node of this.root.content) {
      if (node.nodeName === 'xsl:template') this.#add(node);
      else this.declarations.push(node);
    }
  }

  #add(template: InputNode): void {
    const [name, match, mode, priority] = ['name', 'match', 'mode', 'priority'].map((each) =>
      template.getAttribute(each),
    );
    if (name) this.named.set(name, template);
    for (const alternative of match?.match(/(?:\[[^\]]*\]|[^|])+/g) ?? []) {
      const pattern = alternative.trim();
      const key =
        pattern === '/'
          ? pattern
          : (pattern
              .replace(/\[.*?\](?=$|[/[])/g, '')
              .split('/')
              .at(-1) ?? '');
      // Of two templates with one priority the later wins, so it goes in front.
      this.#rules.unshift({
        template,
        mode: mode ?? '',
        key,
        priority: priority ? Number(priority) : defaultPriority(pattern),
        pattern: key === pattern ? undefined : pattern,
      });
    }
  }

  /** The rules that may match a node, best first. */
  candidates(node: InputNode, mode: string): Rule[] {
    let ofMode = this.#candidates.get(mode);
    if (!ofMode) this.#candidates.set(mode, (ofMode = new Map<string, Rule[]>()));
    const id = node.nodeType === ATTRIBUTE ? `@${node.nodeName}` : node.nodeName;
    let rules = ofMode.get(id);
    if (!rules) {
      const keys = keysOf(node);
      rules = this.#rules
        .filter((rule) => rule.mode === mode && keys.includes(rule.key))
        .sort((a, b) => b.priority - a.priority);
      ofMode.set(id, rules);
    }
    return rules;
  }
}
