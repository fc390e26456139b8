export { attachmentView, type AttachmentView } from './attachment.dto';
export { AttachmentService, MAX_ATTACHMENT_BYTES, type OpenedAttachment, type Subject } from './attachment.service';
export { AttachmentsModule } from './attachments.module';
export { MEDIA_TYPES } from './file-types';
