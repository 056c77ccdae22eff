;;; Opens the manifest as a user would, and prints what Emacs shows as JSON. -*- lexical-binding: t -*-
(require 'json)

(defun wait-for (what condition)
  (let ((deadline (+ (float-time) 20)))
    (while (not (funcall condition))
      (when (> (float-time) deadline) (error "No %s arrived" what))
      (accept-process-output nil 0.1))))

(defun server-messages ()
  (seq-filter (lambda (text) (string-match-p "jsr198" text))
              (mapcar #'flymake-diagnostic-text (flymake-diagnostics))))

(find-file "app/extension.xml")
;; A batch Emacs has no command loop to run these.
(run-hooks 'post-command-hook)
(wait-for "server" #'eglot-current-server)
(flymake-start)
(wait-for "diagnostics" #'server-messages)

(let ((diagnostics (server-messages)) (hover nil))
  (search-forward "com.acme.p")
  (set-window-buffer nil (current-buffer))
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
  (wait-for "hover" (lambda () hover))
  (xref-find-definitions (xref-backend-identifier-at-point (xref-find-backend)))
  (princ (json-encode `((diagnostics . ,diagnostics)
                        (hover . ,(substring-no-properties hover))
                        (definition . ,(buffer-substring-no-properties (point) (line-end-position)))
                        (readOnly . ,(if buffer-read-only t :json-false))))))
(kill-emacs 0)
