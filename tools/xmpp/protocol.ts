import type { Described } from '../document/document.js';
import type { Registration } from './examples/forms.js';
import type { Facts } from './facts.js';
import { RFC_NAMESPACES } from './namespaces/mentions.js';
import { defineNamespaces, familyOf } from './namespaces/owners.js';
import { misfitsOf, own, type Usage } from './schemas/misfits.js';
import type { Model } from './schemas/model.js';
import { RFC_MODELS } from './schemas/rfc-models.js';

export type Known = Described & Facts;

function push<T>(map: Map<string, T[]>, key: string, value: T): void {
  if (!map.get(key)?.push(value)) map.set(key, [value]);
}

/** The protocol as all the XEPs of a repository define and use it. */
export class Protocol {
  /** Namespaces that an RFC defines, or that a XEP registers or prints a schema for. */
  readonly declared = new Set(RFC_NAMESPACES);
  /** The XEPs that write each name. */
  readonly writers = new Map<string, Known[]>();
  readonly #owners = new Map<string, Known>();
  readonly #families = new Map<string, Known[]>();
  readonly #fields = new Map<string, Registration[]>();
  readonly #usages = new Map<string, [xep: Known, json: string][]>();
  readonly #models = new Map<string, Model | undefined>();
  readonly #departures = new WeakMap<Model, Map<string, Known[]>>();

  #established: string[] | undefined;

  constructor(xeps: Known[]) {
    for (const { name, xep, evidence } of defineNamespaces(xeps)) {
      this.#owners.set(name, xep);
      if (evidence === 'examples') continue;
      this.declared.add(name);
      push(this.#families, familyOf(name), xep);
    }
    for (const xep of xeps) {
      for (const [name] of xep.mentions) push(this.writers, name, xep);
      for (const [namespace, json] of xep.usages) push(this.#usages, namespace, [xep, json]);
      for (const registration of xep.registrations) push(this.#fields, registration[0], registration);
    }
  }

  /** The names that are declared, or that several XEPs write. */
  get established(): string[] {
    return (this.#established ??= [
      ...new Set([...this.declared, ...[...this.writers].flatMap(([name, xeps]) => (xeps.length > 1 ? name : []))]),
    ]);
  }

  ownerOf(namespace: string): Known | undefined {
    return this.#owners.get(namespace);
  }

  /** The XEPs that declare some version of a namespace. */
  definersOf(namespace: string): Known[] {
    return this.#families.get(familyOf(namespace)) ?? [];
  }

  registeredFields(formType: string): Registration[] {
    return this.#fields.get(formType) ?? [];
  }

  /** The schema that a namespace's owner prints. */
  modelOf(namespace: string): Model | undefined {
    if (!this.#models.has(namespace)) {
      const json = this.ownerOf(namespace)?.models.find(([name]) => name === namespace)?.[1];
      this.#models.set(namespace, json === undefined ? own(RFC_MODELS, namespace) : (JSON.parse(json) as Model));
    }
    return this.#models.get(namespace);
  }

  /** For each way in which examples depart from a namespace's model, by the misfit's key, the XEPs that do. */
  departuresFrom(namespace: string, model: Model): Map<string, Known[]> {
    const known = this.#departures.get(model);
    if (known) return known;
    const found = new Map<string, Known[]>();
    for (const [xep, json] of this.#usages.get(namespace) ?? []) {
      const usages = JSON.parse(json) as Usage[];
      for (const key of new Set(usages.flatMap((usage) => misfitsOf(usage, model).map((each) => each.key))))
        push(found, key, xep);
    }
    this.#departures.set(model, found);
    return found;
  }
}
