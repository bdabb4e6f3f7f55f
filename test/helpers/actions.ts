import { spawn } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { basename, delimiter, join, resolve } from 'node:path';
import { parse } from 'yaml';
import { CLI, folder } from './repository.js';

/** Stand-ins for the programs that would reach GitHub or a registry. Each logs its arguments. */
const PROGRAMS = {
  npm: `case $1 in
install) echo "npm $4" >> "$CALLS"; mkdir -p "$3/node_modules/.bin"; cp "$(dirname "$0")/launcher" "$3/node_modules/.bin/xep" ;;
ci) echo "npm ci at $(git rev-parse HEAD)" >> "$CALLS" ;;
run) mkdir -p dist/cli; cp "$(dirname "$0")/launcher" dist/cli/xep.js ;;
esac`,
  launcher: `exec "${process.execPath}" "${CLI}" "$@"`,
  // `gh api` answers with the pull requests, runs and events that the test gives.
  gh: `case "$1 $2" in
"api "*/pulls*) echo "$PULLS" ;;
"api "*/actions/runs) echo "$RUNS" ;;
"api "*/events) echo "$EVENTS" ;;
*) (IFS='|'; echo "gh|$*") >> "$CALLS" ;;
esac`,
  // What the image would serve is what its Dockerfile copies to /srv/www/extensions.
  docker: `echo "docker $*" >> "$CALLS"
case $1 in
build) cp -R "$4/$(sed -n 's|^COPY \\(.*\\) /srv/www/extensions$|\\1|p' "$4/Dockerfile")" "$RUNNER_TEMP/built" ;;
login) cat > /dev/null ;;
push) cp -R "$RUNNER_TEMP/built/." "$SERVED" ;;
esac`,
};

const CHECKOUT = `git init --quiet "$INTO" && cd "$INTO" && git remote add origin "$FROM" && git fetch --quiet --tags origin &&
  if [[ $REF == refs/pull/* ]]; then git fetch --quiet origin "$REF" && git checkout --quiet FETCH_HEAD; else git checkout --quiet "\${REF#refs/heads/}"; fi`;

function shell(script, cwd, env) {
  const child = spawn('bash', ['-eo', 'pipefail', '-c', script], { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  return new Promise((done) => child.on('close', (code) => done({ code, output })));
}

/** The workflows' expressions use only names, quoted texts, `==`, `!=`, `&&`, `||` and `!`, which JavaScript reads alike. */
function evaluate(expression, known, hasFailed) {
  const code = expression.replace(/'[^']*'|\w+\(\)|[a-z][\w.-]*/gi, (word) => {
    if (word.startsWith("'")) return word;
    const calls = { 'cancelled()': false, 'failure()': hasFailed };
    return JSON.stringify(calls[word] ?? known[word] ?? '');
  });
  return new Function(`return ${code}`)();
}

/**
 * Runs a workflow's steps in order, each job in a new folder. A checkout is from the bare repository that `remotes` names,
 * artifacts pass through a folder, and what is published is copied to `served`. `context` holds what `${{ }}` may name.
 * Of a matrix, the first job runs. `failAt` is a pattern: the first step whose name, action or script matches it fails.
 */
export async function runWorkflow(text, { remotes, context, served, failAt, env: outer = {} }) {
  const workflow = parse(text);
  const bin = folder({ calls: '' });
  for (const [name, script] of Object.entries(PROGRAMS))
    chmodSync(bin.write({ [name]: `#!/bin/sh\nset -e\n${script}\n` }).path(name), 0o755);
  const artifacts = folder();
  const known = { 'matrix.shard': 1, ...context };
  const fill = (value) => String(value).replace(/\$\{\{ (.*?) \}\}/g, (_, expression) => evaluate(expression, known));
  const filled = (values = {}) =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, fill(value)]));
  const runs = (condition = '${{ 1 }}', hasFailed) =>
    (!hasFailed || /cancelled|failure/.test(condition)) && evaluate(condition.slice(4, -3), known, hasFailed);
  const result = { failed: false, log: '', summary: '', artifacts, jobs: [] };

  function act({ uses, id }, given, work) {
    const path = resolve(work.root, given.path ?? '');
    if (uses.includes('/upload-') && existsSync(path)) {
      const name = uses.includes('pages') ? 'pages' : (given.name ?? basename(path));
      if (statSync(path).isFile()) rmSync(artifacts.path(name), { force: true });
      cpSync(path, artifacts.path(name), { recursive: true });
      known[`steps.${id}.outputs.artifact-url`] = `https://forge.example/${name}`;
    }
    if (uses.includes('/download-'))
      for (const name of readdirSync(artifacts.root).filter((each) =>
        each.startsWith(given.name ?? given.pattern.slice(0, -1)),
      ))
        cpSync(artifacts.path(name), path, { recursive: true });
    if (uses.includes('/deploy-pages')) cpSync(artifacts.path('pages'), served, { recursive: true });
  }

  async function runJob(job) {
    const work = folder();
    const temp = folder({ path: '', output: '', summary: '' });
    known['runner.temp'] = temp.root;
    const env = { ...filled(workflow.env), ...filled(job.env), ...outer };
    for (const [key, value] of Object.entries(env)) known[`env.${key}`] = value;
    let hasFailed = false;
    for (const step of job.steps) {
      if (!runs(step.if, hasFailed)) continue;
      if (failAt?.test(`${step.name} ${step.uses} ${step.run}`)) {
        hasFailed = true;
        continue;
      }
      const given = filled(step.with);
      const checkout = {
        INTO: given.path ?? '.',
        FROM: remotes[given.repository ?? known['github.repository']],
        REF: given.ref ?? (given.repository ? 'main' : known['github.ref']),
      };
      const script = step.uses?.includes('/checkout') ? CHECKOUT : step.run;
      if (!script) {
        act(step, given, work);
        continue;
      }
      const { code, output } = await shell(fill(script), join(work.root, step['working-directory'] ?? ''), {
        ...process.env,
        ...env,
        ...(step.run ? filled(step.env) : checkout),
        PATH: [temp.read('path').trim(), bin.root, process.env.PATH].filter(Boolean).join(delimiter),
        CALLS: bin.path('calls'),
        SERVED: served,
        RUNNER_TEMP: temp.root,
        GITHUB_PATH: temp.path('path'),
        GITHUB_OUTPUT: temp.path('output'),
        GITHUB_STEP_SUMMARY: temp.path('summary'),
      });
      result.log += output;
      hasFailed ||= code !== 0;
      for (const [, key, value] of temp.read('output').matchAll(/^(\w+)=(.*)$/gm))
        known[`steps.${step.id}.outputs.${key}`] = value;
    }
    result.summary += temp.read('summary');
    return hasFailed ? 'failure' : 'success';
  }

  for (const [name, job] of Object.entries(workflow.jobs)) {
    const isBlocked = [job.needs ?? []].flat().some((needed) => known[`needs.${needed}.result`] !== 'success');
    const outcome = runs(job.if, isBlocked) ? await runJob(job) : 'skipped';
    known[`needs.${name}.result`] = outcome;
    for (const [key, value] of Object.entries(filled(job.outputs))) known[`needs.${name}.outputs.${key}`] = value;
    result.failed ||= outcome === 'failure';
    if (outcome !== 'skipped') result.jobs.push(name);
  }
  return { ...result, calls: bin.read('calls') };
}
