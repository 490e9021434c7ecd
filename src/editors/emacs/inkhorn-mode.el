;;; inkhorn-mode.el --- Inkhorn proofs, with Eglot  -*- lexical-binding: t -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "28.1") (eglot "1.9"))

;;; Commentary:

;; A major mode for .ih files, which starts `inkhorn lsp' through Eglot.

;;; Code:

(require 'eglot)

(defcustom inkhorn-executable "inkhorn"
  "The launcher: a name on variable `exec-path', or a full path."
  :type 'string
  :group 'languages)

(defvar inkhorn-mode-syntax-table
  (let ((table (make-syntax-table)))
    (mapc (lambda (char) (modify-syntax-entry char "." table)) "-+<>=&|")
    (modify-syntax-entry ?/ ". 14bn" table)
    (modify-syntax-entry ?* ". 23bn" table)
    (modify-syntax-entry ?\n ">" table)
    (modify-syntax-entry ?' "_" table)
    (modify-syntax-entry ?` "\"" table)
    table))

(defconst inkhorn--keywords
  `((,(concat "^\\s-*"
              (regexp-opt '("format" "import" "opaque type" "type" "alias" "function" "inductive"
                            "def" "decreasing" "lemma" "theorem" "assume" "tactic" "case" "qed" "abort")
                          'symbols))
     1 font-lock-keyword-face)
    ("^\\s-*\\(?:def\\|lemma\\|theorem\\|assume\\|tactic\\)\\s-+\\(\\(?:\\sw\\|\\s_\\)+\\)"
     1 font-lock-function-name-face)
    (,(regexp-opt '("if" "then" "else" "forall" "exists" "and" "or" "not" "div" "mod" "is"
                    "with" "to" "marks" "as" "true" "false")
                  'symbols)
     . font-lock-builtin-face)
    ("\\_<sorry\\_>" . font-lock-warning-face)
    ("\\_<[[:upper:]]\\(?:\\sw\\|\\s_\\)*" . font-lock-type-face)))

(defun inkhorn--refresh-goals ()
  "Ask for the goals at point, if their buffer is in sight."
  (when (and (get-buffer-window "*Inkhorn goals*") (eglot-current-server))
    (jsonrpc-async-request
     (eglot-current-server) :inkhorn/goals (eglot--TextDocumentPositionParams)
     :deferred :inkhorn/goals
     :success-fn (let ((source (current-buffer)))
                   (lambda (goals) (inkhorn--display-goals goals source))))))

(defvar inkhorn--timer nil)

(defun inkhorn--display-goals (goals source)
  "Show GOALS, and ask again soon if the buffer SOURCE is not checked that far."
  (with-current-buffer (get-buffer-create "*Inkhorn goals*")
    (let ((inhibit-read-only t))
      (erase-buffer)
      (insert (plist-get goals :text))))
  (when inkhorn--timer (cancel-timer inkhorn--timer))
  (when (eq (plist-get goals :pending) t)
    (setq inkhorn--timer
          (run-with-timer 0.5 nil (lambda () (when (eq source (current-buffer)) (inkhorn--refresh-goals)))))))

(defun inkhorn-show-goals ()
  "Show the goals at point in a window that follows it."
  (interactive)
  (with-current-buffer (get-buffer-create "*Inkhorn goals*")
    (special-mode)
    (display-buffer (current-buffer)))
  (inkhorn--refresh-goals))

(defun inkhorn--execute (command)
  "Have the server run COMMAND on this file."
  (jsonrpc-async-request (eglot--current-server-or-lose) :workspace/executeCommand
                         (list :command command :arguments (vector (eglot--TextDocumentIdentifier)))))

(defun inkhorn-stop ()
  "Stop the search in this file."
  (interactive)
  (inkhorn--execute "inkhorn.stop"))

(defun inkhorn-retry ()
  "Run the stopped searches of this file again."
  (interactive)
  (inkhorn--execute "inkhorn.retry"))

(defvar inkhorn-mode-map
  (let ((map (make-sparse-keymap)))
    (define-key map (kbd "C-c C-l") #'inkhorn-show-goals)
    (define-key map (kbd "C-c C-a") #'eglot-code-actions)
    (define-key map (kbd "C-c C-c") #'inkhorn-stop)
    (define-key map (kbd "C-c C-r") #'inkhorn-retry)
    map))

;;;###autoload
(define-derived-mode inkhorn-mode prog-mode "Inkhorn"
  "Major mode for Inkhorn's theories and proofs."
  (setq-local comment-start "-- "
              comment-start-skip "\\(?:--+\\|/\\*+\\)\\s-*"
              indent-tabs-mode nil
              electric-indent-inhibit t
              font-lock-defaults '(inkhorn--keywords)
              ;; In the syntax table, two dashes would also make /- and -* open a comment.
              syntax-propertize-function (syntax-propertize-rules ("\\(-\\)-" (1 "<"))))
  (add-hook 'post-command-hook #'inkhorn--refresh-goals nil t)
  (when buffer-file-name (eglot-ensure)))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.ih\\'" . inkhorn-mode))

(add-to-list 'eglot-server-programs
             (cons 'inkhorn-mode (lambda (&rest _) (list (or (executable-find inkhorn-executable) inkhorn-executable) "lsp"))))

(provide 'inkhorn-mode)
;;; inkhorn-mode.el ends here
