// slow/children-by-filter.js, with data that changes before every evaluation.
function setup() {
  const all = [];
  for (let i = 0; i < 600; i++) {
    const up = all[Math.floor((i - 1) / 6)];
    all.push({ id: `job-${i}`, attempt: `a${i * 13}`, owner: i ? { jobId: up.id, attempt: up.attempt } : undefined });
  }
  return { top: all[0], jobs: all.slice(1) };
}
function treeSlow(top, jobs) {
  const tree = { job: top, kids: [], trail: [{ attempt: top.attempt, jobId: top.id }] };
  const attach = (entry, below) => {
    if (below?.length) {
      entry.kids = below.map(job => ({ job, kids: [], trail: [...entry.trail, { attempt: job.attempt, jobId: job.id }] }));
      entry.kids.forEach(kid => {
        jobs.push(jobs.shift()); const next = jobs.filter(j => j?.owner?.jobId === kid.job.id && j?.owner?.attempt === kid.job.attempt);
        attach(kid, next);
      });
    } else entry.kids = [];
  };
  attach(tree, jobs.filter(j => j?.owner?.jobId === top.id && j?.owner?.attempt === top.attempt));
  return tree;
}
function digest(entry) { return entry.kids.reduce((h, kid) => (h * 31 + digest(kid)) | 0, entry.trail.length + entry.job.attempt.length); }
function slow({ top, jobs }) { return digest(treeSlow(top, jobs)); }
