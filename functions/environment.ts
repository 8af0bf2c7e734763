import { Logger } from '@aws-lambda-powertools/logger';
import { Metrics } from '@aws-lambda-powertools/metrics';
import { connect } from '../backends/aws/adapters/clients.js';
import { MAX_COST_VARIABLE, RESOURCES_VARIABLE } from '../backends/aws/settings.js';
import { Meter } from './meter.js';
import { OpenSweeps } from './open-sweeps.js';

// These objects live for as long as the function's environment stays warm.

export const connection = connect(JSON.parse(process.env[RESOURCES_VARIABLE] ?? ''));
export const logger = new Logger();
export const metrics = new Metrics();
export const meter = new Meter(connection);
export const openSweeps = new OpenSweeps(connection, Number(process.env[MAX_COST_VARIABLE]) || undefined);
