import { spawn } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { parse } from 'yaml';
import { CLI, folder } from './repository.js';

/** Stand-ins for the two programs that would reach GitHub or a registry. Each logs its arguments. */
function standIns() {
  const bin = folder({
    npm: `#!/bin/sh\necho "npm $4" >> "$CALLS"\nmkdir -p "$3/node_modules/.bin"\ncp "$(dirname "$0")/launcher" "$3/node_modules/.bin/xep"\n`,
    launcher: `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
    gh: `#!/bin/sh\n(IFS='|'; echo "gh|$*") >> "$CALLS"\n`,
  }).write({ calls: '' });
  for (const name of ['npm', 'launcher', 'gh']) chmodSync(bin.path(name), 0o755);
  return bin;
}

function shell(script, cwd, env) {
  const child = spawn('bash', ['-eo', 'pipefail', '-c', script], { cwd, env });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  return new Promise((done) => child.on('close', (code) => done({ code, output })));
}

const CHECKOUT = `git init --quiet "$INTO" && cd "$INTO" && git remote add origin "$FROM" && git fetch --quiet --tags origin &&
  if [[ $REF == refs/pull/* ]]; then git fetch --quiet origin "$REF" && git checkout --quiet FETCH_HEAD; else git checkout --quiet "\${REF#refs/heads/}"; fi`;

/**
 * Runs a workflow's shell steps in order, each job in a new folder. A checkout is from the bare repository that `remotes`
 * names, and artifacts pass through a folder. `context` holds what `${{ }}` may name. Of a matrix, the first job runs.
 */
export async function runWorkflow(text, { remotes, context, env: outer = {} }) {
  const workflow = parse(text);
  const [bin, artifacts] = [standIns(), folder()];
  const known = { 'matrix.shard': 1, ...context };
  const fill = (value) => String(value).replace(/\$\{\{ (.*?) \}\}/g, (_, name) => known[name] ?? '');
  const filled = (values = {}) =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, fill(value)]));
  const result = { failed: false, log: '', artifacts };
  for (const [name, job] of Object.entries(workflow.jobs)) {
    if (result.failed) break;
    const [work, temp] = [folder(), folder({ path: '', output: '', summary: '' })];
    known['runner.temp'] = temp.root;
    const env = { ...filled(workflow.env), ...filled(job.env), ...outer };
    for (const [key, value] of Object.entries(env)) known[`env.${key}`] = value;
    for (const step of job.steps) {
      const [, needed] = /(env\.\w+) != ''/.exec(step.if) ?? [];
      if ((needed && !known[needed]) || (result.failed && !/always|cancelled/.test(step.if))) continue;
      const given = filled(step.with);
      const from = remotes[given.repository ?? known['github.repository']];
      const checkout = {
        INTO: given.path ?? '.',
        FROM: from,
        REF: given.ref ?? (given.repository ? 'main' : known['github.ref']),
      };
      const store = artifacts.path(step.uses?.includes('pages') ? 'pages' : 'shards');
      if (step.uses?.includes('/upload-'))
        cpSync(given.path.startsWith('/') ? given.path : work.path(given.path), store, { recursive: true });
      if (step.uses?.includes('/download-') && existsSync(store))
        cpSync(store, work.path(given.path), { recursive: true });
      const script = step.uses?.includes('/checkout') ? CHECKOUT : step.run;
      if (!script) continue;
      const { code, output } = await shell(fill(script), join(work.root, step['working-directory'] ?? ''), {
        ...process.env,
        ...env,
        ...(step.run ? filled(step.env) : checkout),
        PATH: [temp.read('path').trim(), bin.root, process.env.PATH].filter(Boolean).join(delimiter),
        CALLS: bin.path('calls'),
        RUNNER_TEMP: temp.root,
        GITHUB_PATH: temp.path('path'),
        GITHUB_OUTPUT: temp.path('output'),
        GITHUB_STEP_SUMMARY: temp.path('summary'),
      });
      result.log += output;
      result.failed ||= code !== 0;
      for (const [, key, value] of temp.read('output').matchAll(/^(\w+)=(.*)$/gm))
        known[`steps.${step.id}.outputs.${key}`] = value;
    }
    for (const [key, value] of Object.entries(filled(job.outputs))) known[`needs.${name}.outputs.${key}`] = value;
  }
  return { ...result, calls: readFileSync(bin.path('calls'), 'utf8') };
}
