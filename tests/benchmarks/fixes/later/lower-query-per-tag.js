// A search box lowers the case of its query again for every site, and for every tag of every site.
function setup() {
  const topics = ['Machine Learning', 'Web', 'Cloud Native', 'Security', 'Mobile', 'Open Data', 'Games'];
  const sites = Array.from({ length: 1500 }, (_, i) => ({
    id: i, title: `Campus ${i}`, area: ['North', 'South', 'East'][i % 3], load: i % 4 ? 'High' : 'Low',
    tags: [topics[i % 7], topics[(i * 3 + 1) % 7], topics[(i * 5 + 2) % 7]],
  }));
  return { sites, typed: 'Cloud Nat', area: 'Any', load: 'High' };
}
const derive = compute => compute();
function digest(sites) { return sites.reduce((h, site) => (h * 31 + site.id) | 0, 0); }
function slow({ sites, typed, area, load }) {
  return digest(derive(() => sites.filter(site => {
    const textFits = site.title.toLowerCase().includes(typed.toLowerCase())
      || site.tags.some(tag => tag.toLowerCase().includes(typed.toLowerCase()));
    const areaFits = area === 'Any' || site.area === area;
    const loadFits = load === 'Any' || site.load === load;
    return textFits && areaFits && loadFits;
  })));
}
function fixed({ sites, typed, area, load }) {
  return digest(derive(() => {
    const needle = typed.toLowerCase();
    return sites.filter(site => {
      const textFits = site.title.toLowerCase().includes(needle) || site.tags.some(tag => tag.toLowerCase().includes(needle));
      const areaFits = area === 'Any' || site.area === area;
      const loadFits = load === 'Any' || site.load === load;
      return textFits && areaFits && loadFits;
    });
  }));
}
