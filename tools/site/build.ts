import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { absenceOf } from '../attic/attic.js';
import type { Surroundings } from '../render/context.js';
import { readAcceptances } from '../repository/acceptances.js';
import { hash, hashJson } from '../repository/hash.js';
import { withLock } from '../repository/lock.js';
import { distinctProblems, isError, type Problem } from '../repository/problem.js';
import type { Repository } from '../repository/repository.js';
import { openTemplates } from '../repository/templates.js';
import type { BuildOptions, BuildResult } from './build-options.js';
import { Catalog } from './catalog.js';
import { checkFormats, DEFAULT_FORMATS, FORMATS, isSiteWide, type Format } from './formats.js';
import { Output } from './output.js';
import type { Run, Sound } from './run.js';
import { outputFolder, selectDocuments } from './selection.js';
import { shardOf } from './shards.js';
import { siteFiles } from './site-files.js';
import { extend, type Extension } from './site.js';
import type { Survey } from './state.js';
import { renderDocuments, writeSearch, writeSiteFiles } from './steps.js';
import { seemsChanged, setupHash, surveyAll } from './survey.js';
import { Workforce, WORTH_THREADS } from './workforce.js';

const MAX_DEFAULT_JOBS = 8;

/** Builds a repository's site. A document that fails is reported in the result, and the others are still built. */
export async function buildSite(
  given: Repository,
  options: BuildOptions,
  extensions: Extension[],
): Promise<BuildResult> {
  const repository = { ...given, config: { ...given.config, paper: options.paper ?? given.config.paper } };
  const { shard, progress, jobs = Math.min(availableParallelism(), MAX_DEFAULT_JOBS) } = options;
  const { all, chosen } = selectDocuments(repository, options);
  const isPart = chosen.length < all.length;
  // Someone who names a few documents does not want to wait for the index and the search.
  const formats = checkFormats(
    options.formats ?? DEFAULT_FORMATS.filter((format) => !(isPart || options.standalone) || !isSiteWide(format)),
  );
  const out = outputFolder(repository, options.out, chosen);
  const templates = openTemplates(repository);
  const workforce = new Workforce(repository, out, jobs);

  return withLock(out, async () => {
    // Loading the parser and the renderer takes as long as reading the cache, so a thread begins now if work is likely.

    if (all.length >= WORTH_THREADS && seemsChanged(repository, all, out)) await workforce.warmUp();
    const output = new Output(out, { force: options.force, shardName: shard && `-${shard.index}-of-${shard.count}` });
    const { state } = output;
    const setup = setupHash(repository, templates);
    const last = { request: state.request, failed: state.failed };

    const { surveys, sizes } = await surveyAll({
      repository,
      templates,
      refs: all,
      known: state.surveys,
      trusted: state.setup === setup && !options.force,
      workforce,
      progress,
    });
    const surveyOf = (name: string): Survey => surveys[name] as Survey;
    const sound = all
      .map((ref) => ({ ...surveyOf(ref.name), ref }))
      .filter((each): each is Sound => each.source !== '');
    const inputs = hash(
      setup,
      JSON.stringify(all.map(({ name }) => [name, surveyOf(name).source, surveyOf(name).entities])),
    );
    Object.assign(state, { setup, inputs, surveys });
    output.forget(({ document }) => document !== undefined && !Object.hasOwn(surveys, document));

    // A few pages that are rebuilt within a whole site keep their links to its other formats.
    const linked = FORMATS.filter((format) => formats.includes(format) || (isPart && state.complete[format]));
    const surroundings: Surroundings = {
      mode: options.standalone ? 'standalone' : 'site',
      formats: linked,
      registrar: !!repository.config.registrar && linked.includes('html'),
      hasAttic: repository.config.attic !== undefined && linked.includes('html') && !absenceOf(repository),
    };
    const acceptances = readAcceptances(repository);
    const catalog = new Catalog(
      all.flatMap(({ name }) => surveyOf(name).summary ?? []),
      acceptances,
    );
    const failed = new Set(all.map(({ name }) => name).filter((name) => !surveyOf(name).source));
    const site = { repository, templates, catalog, surroundings, failed, html: workforce.html };
    const extended = await extend(site, extensions);
    const run: Run = { site, output, workforce, jobs, failures: new Map(), progress };

    const inShard = shard && shardOf(new Map(chosen.map(({ name }) => [name, sizes.get(name) ?? 0])), shard);
    const names = new Set(chosen.map(({ name }) => name).filter((name) => !inShard || inShard.has(name)));
    const documents = sound
      .filter(({ ref }) => names.has(ref.name))
      .sort((a, b) => (sizes.get(b.ref.name) ?? 0) - (sizes.get(a.ref.name) ?? 0));

    // The same request on the same inputs, with every output in place: no key needs to be worked out.
    state.request = hashJson([
      inputs,
      formats,
      surroundings,
      [...names],
      shard,
      [...acceptances],
      repository.config.paper,
    ]);
    const isRepeat =
      state.request === last.request && last.failed.length === 0 && extensions.length === 0 && !formats.includes('pdf');
    if (isRepeat && output.isUntouched()) return { ...report(run, [...names], formats, []), out, removed: 0 };

    const ownsSite = !shard || shard.index === 1;
    const added = options.standalone && isPart ? [] : extended.files;
    await Promise.all([
      renderDocuments(run, documents, formats, extended.context),
      ownsSite &&
        setImmediate().then(() => writeSiteFiles(run, [...siteFiles(site), ...added], extended.kept, formats)),
    ]);
    await workforce.close();
    if (ownsSite && formats.includes('search')) await writeSearch(run, sound, extended.context);
    if (formats.includes('pdf')) await (await import('./print-step.js')).printDocuments(run, documents);

    const result = report(run, [...names], formats, extended.problems);
    state.failed = [
      ...new Set([
        ...result.failed,
        ...run.failures.keys(),
        ...extended.problems.filter(isError).map(({ file }) => file),
      ]),
    ].sort();
    if (!isPart && !shard && state.failed.length === 0) for (const format of formats) state.complete[format] = inputs;
    return { ...result, out, removed: output.finish() };
  }).finally(() => workforce.close());
}

function report(
  { output, failures }: Run,
  names: string[],
  formats: Format[],
  others: Problem[],
): Omit<BuildResult, 'out' | 'removed'> {
  const { surveys, units } = output.state;
  const idsOf = (name: string): string[] => formats.map((format) => `${format} ${name}`);
  const hasFailed = (name: string): boolean => !surveys[name]?.source || failures.has(name);
  const wasBuilt = (name: string): boolean => idsOf(name).some((id) => output.made.has(id));
  const found: Problem[] = [
    ...names.flatMap((name) => [
      ...(surveys[name]?.problems ?? []),
      ...(hasFailed(name) ? [] : idsOf(name).flatMap((id) => units[id]?.problems ?? [])),
    ]),
    ...[...failures.values()].flat(),
    ...others,
  ];
  return {
    built: names.filter((name) => !hasFailed(name) && wasBuilt(name)),
    unchanged: names.filter((name) => !hasFailed(name) && !wasBuilt(name)),
    failed: names.filter(hasFailed),
    problems: distinctProblems(found),
  };
}
