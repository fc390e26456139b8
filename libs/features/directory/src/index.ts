export { dateChanges, day, quarterName, quarterView } from './calendar/calendar.dto';
export { CalendarService } from './calendar/calendar.service';
export { ResponseCode } from './codes/response-code.entity';
export { codeDetails, responseCodeView } from './codes/response-code.dto';
export { ResponseCodeService } from './codes/response-code.service';
export { contactDetails, contactView } from './contacts/contact.dto';
export { ContactService } from './contacts/contact.service';
export { DirectoryModule } from './directory.module';
export { planFilter, planView, planYear, planYearView } from './plans/plan.dto';
export { PlanService } from './plans/plan.service';
export { successorKey, successorsLoaded, successorView } from './plans/successor.dto';
export { SuccessorService } from './plans/successor.service';
export { policyView } from './policy/policy.dto';
export { ESCALATION_FAIL_COUNT, PolicyService } from './policy/policy.service';
export { ReferenceImportService } from './reference-import.service';
export { ReferenceService } from './reference.service';
export { formatChange, formatView } from './submitters/format.dto';
export { FormatService } from './submitters/format.service';
export { addressesOf, SUBMITTER_NAMES, submittersIn } from './submitters/submitter.queries';
export {
  newSubmitter,
  planYearFilter,
  submitterChanges,
  submitterFilter,
  submitterView,
} from './submitters/submitter.dto';
export { SubmitterService } from './submitters/submitter.service';
