import { codeOf, InputError, SawsweepError } from '../../../shared/support/errors.js';

const BAD_CREDENTIALS = [
  'ExpiredToken',
  'ExpiredTokenException',
  'InvalidAccessKeyId',
  'InvalidClientTokenId',
  'InvalidSignatureException',
  'SignatureDoesNotMatch',
  'UnrecognizedClientException',
];

const UNREACHABLE = [
  'EAI_AGAIN',
  'ECONNREFUSED',
  'ECONNRESET',
  'EHOSTUNREACH',
  'ENETUNREACH',
  'ENOTFOUND',
  'ETIMEDOUT',
];

/** The stack's output that names the policy which a command needs. */
export type Policy = 'ReaderPolicy' | 'SubmitterPolicy' | 'DeleterPolicy';

/** Turns an error of the SDK into one that gives the cause and the fix. Any other error is returned as it is. */
export function explainAwsError(error: unknown, lab: string, policy: Policy = 'SubmitterPolicy'): unknown {
  if (!(error instanceof Error)) return error;
  const { name, message } = error;
  if (name === 'ParameterNotFound') {
    return new InputError(
      `There is no lab "${lab}" in this AWS account and region: check both. To create the lab, start with "npx sawsweep new lab ${lab}".`,
    );
  }
  if (message === 'Region is missing') {
    return new SawsweepError('No AWS region is set: put the one that the lab is in into AWS_REGION or your profile.');
  }
  if (name === 'CredentialsProviderError' || name === 'TokenProviderError') {
    return new SawsweepError(
      'Found no AWS credentials: log in ("aws configure" or "aws sso login"), or choose a profile with AWS_PROFILE.',
    );
  }
  if (BAD_CREDENTIALS.includes(name)) {
    return new SawsweepError(`AWS rejected your credentials (${name}): log in again, or choose another AWS_PROFILE.`);
  }
  if (name === 'AccessDenied' || name === 'AccessDeniedException') {
    const action = /perform: (\S+)/.exec(message)?.[1] ?? 'a call';
    return new SawsweepError(
      `AWS denied ${action}: check the name of lab "${lab}", and ask its owner to attach the lab's ${policy} to you.`,
    );
  }
  if (name === 'TimeoutError' || UNREACHABLE.includes(String(codeOf(error)))) {
    return new SawsweepError(`Cannot reach AWS (${message || codeOf(error)}): check the network, and try again.`);
  }
  return '$fault' in error ? new SawsweepError(`AWS answered ${name} (${message}): try again later.`) : error;
}
