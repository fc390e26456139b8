export { TimelineService } from './timeline.service';
export { TimelineModule } from './timeline.module';
