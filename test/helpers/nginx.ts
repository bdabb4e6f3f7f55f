import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { freePort } from './ports.js';
import { PROJECT } from './repository.js';

/** Serves a scratch folder's `www/` with the Docker image's nginx settings, and a `policy` for the site. Returns the address of `/extensions/`. */
export async function behindNginx(files, policy) {
  const port = await freePort();
  const server = readFileSync(join(PROJECT, 'docker/nginx.conf'), 'utf8')
    .replace('8080;', `127.0.0.1:${port}; ${policy ? `add_header Content-Security-Policy "${policy}" always;` : ''}`)
    .replace('/srv/www', `"${files.path('www')}"`);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((name) => `${name}_temp_path tmp;`)
    .join(' ');
  files.write({
    'nginx.conf': `daemon off; master_process off; pid pid; events {} http { include /etc/nginx/mime.types; access_log off; ${temporary} ${server} }`,
  });
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const nginx = spawn('nginx', ['-e', 'stderr', '-p', files.root, '-c', 'nginx.conf'], { env, stdio: 'inherit' });
  onTestFinished(() => nginx.kill());
  const url = `http://127.0.0.1:${port}/extensions/`;
  await expect.poll(() => fetch(url).then(({ status }) => status, String)).toBe(200);
  return url;
}
