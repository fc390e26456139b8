export { Timeline } from './timeline';
export { TimelineModule } from './timeline.module';
