;;; As much JSON as the service needs. An array is a list, and an object is (:object key value ...).

(in-package :maxima)

(defun involute-get (key object)
  (loop for (name value) on (rest object) by #'cddr
        when (string= name key) return value))

(defun involute-write-string (text out)
  "As a string of JSON, or of curl's configuration."
  (write-char #\" out)
  (loop for character across text
        do (unless (char<= #\Space character #\~)
             (involute-error "A URL, key or option must have only printable ASCII characters."))
           (when (find character "\"\\") (write-char #\\ out))
           (write-char character out))
  (write-char #\" out))

(defun involute-write-json (value out)
  (cond ((stringp value) (involute-write-string value out))
        ((integerp value) (format out "~d" value))
        ((member value '(:true :false)) (format out "~(~a~)" value))
        ((not (listp value)) (involute-error "Expected a name or an integer, but got ~a." value))
        (t (let ((is-object (eq (first value) :object)))
             (write-char (if is-object #\{ #\[) out)
             (loop for item in (if is-object (rest value) value)
                   for place from 0
                   do (when (plusp place) (write-char (if (and is-object (oddp place)) #\: #\,) out))
                      (involute-write-json item out))
             (write-char (if is-object #\} #\]) out)))))

(defun involute-read-json-string (text start)
  "Only the detail of an error has escapes, and those are of quotes and backslashes."
  (let* ((end (position #\" text :start start))
         (escape (position #\\ text :start start :end end)))
    (if escape
        (multiple-value-bind (rest after) (involute-read-json-string text (+ escape 2))
          (values (concatenate 'string (subseq text start escape) (string (char text (1+ escape))) rest) after))
        (values (subseq text start end) (1+ end)))))

(defun involute-read-json-items (text start)
  (if (find (char text start) "]}")
      (values '() (1+ start))
      (loop with items = '()
            do (multiple-value-bind (item end) (involute-read-json text start)
                 (push item items)
                 (setf start (1+ end))
                 (when (find (char text end) "]}") (return (values (nreverse items) start)))))))

(defun involute-read-json (text start)
  "The value at START in a text without white space, and its end. What is neither text nor an integer reads as NIL."
  (case (char text start)
    (#\" (involute-read-json-string text (1+ start)))
    (#\[ (involute-read-json-items text (1+ start)))
    (#\{ (multiple-value-bind (items end) (involute-read-json-items text (1+ start))
           (values (cons :object items) end)))
    (t (let ((end (position-if (lambda (character) (find character ",]}")) text :start start)))
         (values (parse-integer text :start start :end end :junk-allowed t) end)))))
