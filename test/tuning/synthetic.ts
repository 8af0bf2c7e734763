import { Between } from '../../shared/plan/spec/ranges.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { iteratedRace } from '../../shared/tuning/ranges/iterated-race.js';
import { positionOf } from '../../shared/tuning/ranges/scale.js';
import { Space } from '../../shared/tuning/ranges/space.js';

const RANGES = {
  x: new Between(0, 1, false, false),
  y: new Between(0.001, 10, true, false),
  z: new Between(1, 200, false, true),
};
const OPTIMUM = { x: 0.73, y: 0.02, z: 61 };

/** The distance of a setting from the optimum, with each range taken as 1 long. A wrong choice counts as 0.3. */
export const distanceOf = (setting) =>
  Math.hypot(
    ...Object.entries(RANGES).map(([key, range]) => positionOf(range, setting[key]) - positionOf(range, OPTIMUM[key])),
    setting.choice === 'right' ? 0 : 0.3,
  );

/** Races the settings of an entry. `trialOf` gets a setting and its instance, and `made` counts the trials. */
export async function raceOf(entry, trials, seed, trialOf, { isValid = (_setting) => true, blockTrials = 0 } = {}) {
  const space = new Space(entry);
  const made = new Set();
  let repeated = 0;
  const target = {
    dimensions: space.dimensions,
    problems: 1,
    mostEntrants: 1000,
    resolve(point) {
      const value = space.entryAt(point);
      return isValid(value) ? { key: JSON.stringify(value), value } : { error: 'invalid' };
    },
    open: (settings, _, action) =>
      action(
        async (requests) =>
          requests.map(({ candidate, place }) => {
            const key = `${settings[candidate].point} ${place}`;
            if (made.has(key)) repeated++;
            made.add(key);
            return trialOf(settings[candidate].value, place);
          }),
        blockTrials,
      ),
  };
  return { ...(await iteratedRace(target, trials, new Xoshiro(seedFrom('tune', seed)))), made: made.size, repeated };
}

/** Tunes a target whose run lengths are exponential, with a mean that grows with the distance and the instance. */
export function raceSynthetic(trials, seed) {
  const noise = new Xoshiro(seedFrom('noise', seed));
  const hardness = (place) => 1 + ((place * 7) % 10);
  const trialOf = (setting, place) => ({
    score: -Math.log(1 - noise.fraction()) * hardness(place) * Math.exp(8 * distanceOf(setting) ** 2),
  });
  return raceOf({ ...RANGES, choice: ['wrong', 'right', 'also wrong'] }, trials, seed, trialOf);
}
