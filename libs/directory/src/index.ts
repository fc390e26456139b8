export { Calendar, dateChanges, day, quarterName, quarterView } from './calendar/calendar';
export { ResponseCode } from './codes/response-code.entity';
export { codeDetails, ResponseCodes, responseCodeView } from './codes/response-codes';
export { contactDetails, contactView } from './contacts/contact.views';
export { Contacts } from './contacts/contacts';
export { DirectoryModule } from './directory.module';
export { planFilter, Plans, planView, planYear, planYearView } from './plans/plans';
export { ESCALATION_FAIL_COUNT, Policy, policyView } from './policy/policy';
export { ReferenceImport } from './reference-import';
export { References } from './references';
export { formatChange, formatView } from './submitters/format.dto';
export { FormatService } from './submitters/format.service';
export { addressesOf, submittersIn } from './submitters/submitter.queries';
export {
  newSubmitter,
  planYearFilter,
  submitterChanges,
  submitterFilter,
  submitterView,
} from './submitters/submitter.views';
export { Submitters } from './submitters/submitters';
