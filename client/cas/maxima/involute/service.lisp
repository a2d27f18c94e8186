;;; Where the service is, and how a request reaches it.

(in-package :maxima)

(defvar *involute-settings* '())

(defun $involute_configure (&optional (url "") (key ""))
  "What is left out or empty comes from the environment."
  (unless (and (stringp url) (stringp key)) (involute-error "The URL and the key must be strings."))
  (setf *involute-settings* `(:object "INVOLUTE_URL" ,url "INVOLUTE_API_KEY" ,key))
  '$done)

(defun involute-setting (name)
  (find-if (lambda (value) (plusp (length value)))
           (list (involute-get name *involute-settings*) (maxima-getenv name))))

(defun involute-curl-settings (url route)
  (unless (or (eql (search "http://" url) 0) (eql (search "https://" url) 0))
    (involute-error "The URL must start with http:// or https://."))
  (with-output-to-string (out)
    (flet ((set-option (name &rest parts)
             (format out "~a = " name)
             (involute-write-string (format nil "~{~a~}" parts) out)
             (terpri out)))
      (set-option "url" (string-right-trim "/" url) "/v1/" route)
      (when (involute-setting "INVOLUTE_API_KEY")
        (set-option "header" "Authorization: Bearer " (involute-setting "INVOLUTE_API_KEY")))
      (when (or (search "://127.0.0.1" url) (search "://localhost" url))
        (set-option "noproxy" "*")))))

(defun involute-file-text (path)
  (with-open-file (in path :if-does-not-exist nil)
    (if in (read-line in nil "") "")))

(defun involute-in-folder (folder command)
  "Runs a constant command. Of the folder's name, only letters, digits and a few harmless signs reach the shell."
  ($system (format nil "cd '~a' && ~a" folder command)))

(defun involute-make-folder ()
  "A new folder that only this user can read. mkdir fails on one that exists."
  (let* ((is-plain (every (lambda (c) (or (alphanumericp c) (find c "/._- "))) *maxima-tempdir*))
         (parent (if is-plain *maxima-tempdir* "/tmp"))
         (name (format nil "involute-~d-~d" (get-universal-time) (random (expt 10 15) (make-random-state t))))
         (folder (format nil "~a/~a/" parent name)))
    (involute-in-folder parent (format nil "mkdir -m 700 ~a && touch ~:*~a/made" name))
    (unless (probe-file (concatenate 'string folder "made")) (involute-error "No folder could be made in ~a." parent))
    folder))

(defun involute-exchange (url route request)
  "All that varies is in the files of a private folder."
  (let ((settings (involute-curl-settings url route))
        (folder (involute-make-folder)))
    (flet ((file (name) (concatenate 'string folder name)))
      (unwind-protect
           (progn
             (with-open-file (out (file "settings") :direction :output) (write-string settings out))
             (with-open-file (out (file "request") :direction :output) (involute-write-json request out))
             (involute-in-folder folder "curl -q -sS -g -K settings --data-binary @request >part 2>failure && mv part reply")
             (unless (probe-file (file "reply"))
               (involute-error "No Involute service answers at ~a. Start one with `involute serve`, or set INVOLUTE_URL.~%~a"
                               url (involute-file-text (file "failure"))))
             (involute-file-text (file "reply")))
        (involute-in-folder folder "rm -f made settings request part reply failure && rmdir \"$PWD\"")))))

(defun involute-post (route request rename)
  "RENAME puts the user's names into the detail of an error or a warning."
  (let* ((url (or (involute-setting "INVOLUTE_URL") "http://127.0.0.1:8080"))
         (text (involute-exchange url route request))
         (reply (and (eql (search "{\"" text) 0) (ignore-errors (involute-read-json text 0)))))
    (cond ((or (involute-get "ring" reply) (involute-get "unknowns" reply))
           (dolist (warning (involute-get "warnings" reply) reply)
             (format t "~&Warning: ~a~%" (funcall rename (involute-get "detail" warning)))))
          ((involute-get "detail" reply) (involute-error "~a" (funcall rename (involute-get "detail" reply))))
          (t (involute-error "The server at ~a does not answer as Involute does." url)))))
