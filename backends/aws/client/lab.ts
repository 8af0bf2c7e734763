import { GetParameterCommand, SSMClient } from '@aws-sdk/client-ssm';
import { InputError } from '../../../shared/support/errors.js';
import { suggest } from '../../../shared/support/suggest.js';
import { checkFormatVersion } from '../../../shared/support/versions.js';
import { CLIENT_OPTIONS, type Connection, connect } from '../adapters/clients.js';
import { listSweepItems, readSweepItem, type SweepItem } from '../adapters/sweep-items.js';
import { capacityFor, type LabDescription, labNameError, labParameter } from '../settings.js';
import { explainAwsError, type Policy } from './aws-errors.js';

export interface Lab extends Connection {
  name: string;
  description: LabDescription;
}

async function readDescription(name: string): Promise<LabDescription> {
  const ssm = new SSMClient({ ...CLIENT_OPTIONS });
  const read = async <Value>(Name: string): Promise<Value> =>
    JSON.parse((await ssm.send(new GetParameterCommand({ Name }))).Parameter?.Value ?? '');
  const published = await read<LabDescription>(labParameter(name));
  checkFormatVersion(published.formatVersion, `Lab ${name}`);
  const features = published.featuresParameter ? await read<string[]>(published.featuresParameter) : undefined;
  // An older lab does not describe all of today's functions.
  return { ...capacityFor(published.worker), ...published, features };
}

/** Finds the lab with the usual AWS credentials and region, and explains whatever AWS refuses during `action`. */
export async function withLab<T>(name: string, action: (lab: Lab) => Promise<T>, policy?: Policy): Promise<T> {
  const nameError = labNameError(name);
  if (nameError) throw new InputError(nameError);
  // The SDK's warning is about releases later than the pinned one, so a user can do nothing about it.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  try {
    const description = await readDescription(name);
    return await action({ name, description, ...connect(description) });
  } catch (error) {
    throw explainAwsError(error, name, policy);
  }
}

/** Finds a sweep by its id, or by a beginning that no other id shares. */
export async function findSweep(lab: Lab, id: string): Promise<SweepItem> {
  if (id === '') throw new InputError(`The sweep's id is empty. See: sawsweep list --lab ${lab.name}`);
  const item = await readSweepItem(lab, id.slice(0, 200));
  if (item) return item;
  const ids = (await listSweepItems(lab)).map((each) => each.id);
  const begun = ids.filter((each) => each.startsWith(id));
  if (begun.length === 1) return findSweep(lab, begun[0]);
  if (begun.length > 1) throw new InputError(`"${id}" could be ${begun.join(' or ')}. Give the whole id.`);
  throw new InputError(
    `Lab ${lab.name} has no sweep "${id}". ${suggest(id, ids) || 'Nothing has been submitted to it.'}`,
  );
}
