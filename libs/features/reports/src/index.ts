export { catalogueFor } from './catalogue';
export { reportQuery } from './parameters';
export { catalogueEntry, FORMATS, reportView } from './report.dto';
export { ReportService } from './report.service';
export { ReportsModule } from './reports.module';
export { requestView } from './requests/report-request.dto';
export { ReportRequestService } from './requests/report-request.service';
export { ReportProcessingService } from './requests/report-processing.service';
