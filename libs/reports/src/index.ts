export { catalogueFor } from './catalogue';
export { reportQuery } from './parameters';
export { catalogueEntry, FORMATS, reportView } from './report.views';
export { Reports } from './reports';
export { ReportsModule } from './reports.module';
export { ReportRequests, requestView } from './requests/report-requests';
export { ReportWork } from './requests/report-work';
