;;; emacs.el --- Uses inkhorn-mode as a user would; the script `run' starts it  -*- lexical-binding: t -*-

(setq inkhorn-executable (getenv "INKHORN")
      make-backup-files nil
      eglot-confirm-server-initiated-edits nil
      eglot-sync-connect 60)

(defun await (what condition)
  "Wait until CONDITION holds, which shows WHAT."
  (let ((deadline (+ (float-time) 60)))
    (while (not (save-excursion (funcall condition)))
      (when (> (float-time) deadline)
        (error "FAILED emacs: %s\n%s\n%S" what (buffer-string)
               (mapcar #'flymake-diagnostic-text (flymake-diagnostics))))
      ;; In batch Emacs is never idle, so the timers that send changes and draw diagnostics are run here.
      (mapc #'timer-event-handler (copy-sequence timer-idle-list))
      (accept-process-output nil 0.05)))
  (princ (format "ok emacs: %s\n" what)))

(defun visit (file)
  "Open FILE, and end the command as the command loop would."
  (find-file file)
  (run-hooks 'post-command-hook)
  (flymake-start))

(defun go (text)
  "Put point after the first TEXT."
  (goto-char (point-min))
  (search-forward text))

(defun diagnostic (type)
  "The first diagnostic of TYPE."
  (seq-find (lambda (found) (eq (flymake-diagnostic-type found) type)) (flymake-diagnostics)))

(defun holds (buffer text)
  "Whether BUFFER holds TEXT."
  (string-search text (with-current-buffer buffer (buffer-string))))

(visit "main.ih")
(await "the server starts" #'eglot-current-server)

;; The first of these letters takes two UTF-16 units.
(goto-char (point-max))
(insert "\n/* 𝔸 é → */ theorem positive: 0 < 1 + si(xs). -- a remark\n")
(await "an unsaved error is on its range"
       (lambda ()
         (when-let ((found (diagnostic 'eglot-error)))
           (= (flymake-diagnostic-beg found) (go "1 + ")))))

(font-lock-ensure)
(await "colours"
       (lambda ()
         (equal (mapcar (lambda (text) (get-text-property (1- (go text)) 'face)) '("theorem" "𝔸" "positive" "remark"))
                '(font-lock-keyword-face font-lock-comment-face nil font-lock-comment-face))))

(go "1 + si")
(completion-at-point)
(await "completion" (lambda () (holds "main.ih" "1 + size(xs).")))
(await "an open goal is a warning" (lambda () (and (not (diagnostic 'eglot-error)) (diagnostic 'eglot-warning))))

(go "simp\n  s")
(let ((shown ""))
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown (or text ""))))
  (await "hover shows the goal" (lambda () (string-search "IH1: size(xs1) ≥ 0" shown))))

(go ">= 0.")
(inkhorn-show-goals)
(await "the goal window opens" (lambda () (holds "*Inkhorn goals*" "size(xs) ≥ 0")))
(go "induction xs")
(run-hooks 'post-command-hook)
(await "the goal window follows point" (lambda () (holds "*Inkhorn goals*" "size([]) ≥ 0")))

(go "1 + size(xs).")
(let ((last-nonmenu-event ?\r)
      (completing-read-function
       (lambda (_prompt choices &rest _)
         (seq-find (lambda (title) (string-prefix-p "Run `auto`" title)) (all-completions "" choices)))))
  (call-interactively #'eglot-code-actions))
(await "a code action is applied" (lambda () (and (holds "main.ih" "auto\nqed") (not (flymake-diagnostics)))))

(go "natural: s")
(xref-find-definitions (xref-backend-identifier-at-point 'eglot))
(await "definition across an import" (lambda () (and (equal (buffer-name) "lists.ih") (looking-at-p "size(List)"))))
(run-hooks 'post-command-hook)

(switch-to-buffer "main.ih")
(go "natural: s")
(eglot-rename "count")
(await "rename" (lambda () (and (holds "lists.ih" "def count") (holds "main.ih" "1 + count(xs)."))))
(save-some-buffers t)

(visit "endless.ih")
(await "a search can be stopped"
       (lambda ()
         (inkhorn-stop)
         (seq-some (lambda (found) (string-search "stopped" (flymake-diagnostic-text found))) (flymake-diagnostics))))

(eglot-shutdown (eglot-current-server) nil 10)
