import { execa } from 'execa';

export async function setup() {
  await execa(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
}
