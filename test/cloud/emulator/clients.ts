import { devNull } from 'node:os';
import { REGION } from './calls.js';
import type { Caller, Gateway } from './gateway.js';

const SECRET = 'dummy';

/** The options for an SDK client in this process. */
export function clientOptions(gateway: Gateway, caller: Caller) {
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
  const credentials = { accessKeyId: gateway.admit(caller), secretAccessKey: SECRET };
  return { endpoint: gateway.endpoint, region: REGION, credentials, useQueueUrlAsEndpoint: false };
}

/** The environment variables for the SDK in another process. */
export function clientVariables(gateway: Gateway, caller: Caller): Record<string, string> {
  return {
    AWS_ENDPOINT_URL: gateway.endpoint,
    AWS_REGION: REGION,
    AWS_ACCESS_KEY_ID: gateway.admit(caller),
    AWS_SECRET_ACCESS_KEY: SECRET,
    AWS_EC2_METADATA_DISABLED: 'true',
  };
}

/** Overrides for this process's environment. They unset the user's AWS settings, which could lead to the real AWS. */
export function commandEnvironment(variables: Record<string, string>): NodeJS.ProcessEnv {
  const unset = Object.keys(process.env).flatMap((name) => (name.startsWith('AWS_') ? [[name, undefined]] : []));
  return { ...Object.fromEntries(unset), AWS_CONFIG_FILE: devNull, AWS_SHARED_CREDENTIALS_FILE: devNull, ...variables };
}
