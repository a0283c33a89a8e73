// slow/mean-per-call.js, with data that changes before every evaluation.
class Summary {
  constructor(repos) { this.repos = repos; this.mean = undefined; }
  average() { let lines = 0, count = 0; this.repos.forEach(repo => repo.forEach(user => { if (user.lines > 0) { count += 1; lines += user.lines; } })); return lines / count; }
  averageOnce() { if (this.mean === undefined) this.mean = this.average(); return this.mean; }
}
function setup() { return Array.from({ length: 25 }, (_, r) => Array.from({ length: 25 }, (_, u) => ({ lines: (r * u * 13) % 97 }))); }
function slow(repos) { const s = new Summary(repos); let bars = 0; for (const repo of repos) for (const user of repo) bars += Math.floor(++user.lines * 10 / s.average()); return bars; }
