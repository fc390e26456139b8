export { openApiDocument, startApi } from './create-api';
