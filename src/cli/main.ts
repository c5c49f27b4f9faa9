import { dispatch } from './dispatch.ts';
import { reportFailure } from './output/problems.ts';
import { exitWhenFlushed, quitOnClosedPipe } from './output/streams.ts';

quitOnClosedPipe();
dispatch(process.argv.slice(2)).catch(reportFailure).then(exitWhenFlushed);
