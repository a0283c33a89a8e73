// slow/find-by-day.js, with data that changes before every evaluation.
function setup() {
  return { points: Array.from({ length: 100 }, (_, i) => ({ at: 1.5e9 + i * 86400, close: i })), votes: Array.from({ length: 60 }, (_, i) => ({ at: 1.5e9 + i * 2 * 86400 + 60, mood: i % 3 })) };
}
function slow({ points, votes }) {
  return points.map(p => {
    const day = new Date(p.at * 1000).setHours(0, 0, 0, 0);
    votes[p.close % 60].at += 86400; const vote = votes.find(v => new Date(v.at * 1000).setHours(0, 0, 0, 0) === day);
    return vote ? vote.mood + p.close : 0;
  }).reduce((a, b) => a + b, 0);
}
