export { catalogueFor } from './catalogue';
export { reportQuery } from './parameters';
export { catalogueEntry, FORMATS, reportView } from './report.dto';
export { ReportService } from './report.service';
export { ReportsModule } from './reports.module';
export { ReportRequestService, requestView } from './requests/report-request.service';
export { ReportProcessingService } from './requests/report-processing.service';
