export { AccessModule } from './access.module';
export { Accounts } from './accounts/accounts';
export { Audit } from './audit/audit';
export { Caller, ROLES, STAFF, type Identity, type Role } from './caller';
export { Grants, grantView } from './grants/grants';
export { Tokens } from './tokens/tokens';
