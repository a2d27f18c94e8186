;;; Involutive bases in Maxima, from an Involute service. It is Lisp, so that no variable of the user's is read or bound.

(in-package :maxima)

(defun involute-error (control &rest parts)
  "Raises Maxima's error. Expressions are written on one line, as they are typed."
  (flet ((as-text (part) (if (stringp part) part (coerce (mstring part) 'string))))
    ;; As an argument of merror, the message would be broken in mid-word. In its template, a tilde is doubled.
    (merror (with-output-to-string (out)
              (loop for character across (apply #'format nil control (mapcar #'as-text parts))
                    do (write-string (if (char= character #\~) "~~" (string character)) out))))))

(dolist (part '("json" "service" "polynomials"))
  (load (merge-pathnames (format nil "involute/~a.lisp" part) *load-truename*) :verbose nil))

(defun involute-refuse (cause &rest parts)
  (apply #'involute-error (concatenate 'string cause " Involute computes over the rationals or modulo a prime.") parts))

(defun involute-list (expression what)
  (unless ($listp expression) (involute-error "Expected a list of ~a, but got ~a." what expression))
  (rest expression))

(defun involute-word (value)
  "The name that a string or a symbol gives, or else NIL."
  (cond ((stringp value) value)
        ((symbolp value) (print-invert-case (stripdollar value)))))

(defun involute-options (equations)
  (loop for equation in equations
        for name = (and (mequalp equation) (involute-word (second equation)))
        unless (member name '("order" "weights" "division" "certify" "timeout_ms") :test #'equal)
          do (involute-error "~a is no option. The options are order, weights, division, certify and timeout_ms." equation)
        collect (cons name (third equation))))

(defun involute-option (name options &optional default)
  (let ((option (assoc name options :test #'string=)))
    (if option (rest option) default)))

(defun involute-order (options names)
  "By default the order of the package grobner."
  (let* ((weights (involute-option "weights" options))
         (order (involute-option "order" options (if (boundp '$poly_monomial_order) $poly_monomial_order "lex")))
         (word (involute-word order)))
    (cond ((and weights (involute-option "order" options)) (involute-error "Give either an order or weights."))
          (weights `(:object "weights" ,(involute-list weights "weights")))
          ((member word '("lex" "grlex" "grevlex" "deglex" "degrevlex") :test #'equal) word)
          ((and (equal word "invlex") names) `(:object "blocks" ((:object "variables" ,(reverse names) "order" "lex"))))
          (t (involute-error "The order ~a is none of lex, grlex, grevlex and invlex." order)))))

(defun involute-field ()
  (when (and (boundp '$poly_coefficient_ring) (not (eq $poly_coefficient_ring '$expression_ring)))
    (involute-refuse "poly_coefficient_ring is ~a." $poly_coefficient_ring))
  (format nil "~d" (or modulus 0)))

(defun involute-variables (expression)
  (let ((variables (mapcar #'specrepcheck (involute-list expression "variables"))))
    (loop for (variable . later) on variables
          do (when (or ($numberp variable) (stringp variable) (member variable '($%i $%phi))
                       (and (consp variable) (member (caar variable) '(mplus mtimes mexpt mlist mequal))))
               (involute-error "~a cannot be a variable. Does the name have a value?" variable))
             (when (memalike variable later) (involute-error "The variable ~a is listed twice." variable))
             (when (and $algebraic (not ($freeof variable ($tellrat))))
               (involute-refuse "~a is algebraic, by tellrat." variable)))
    variables))

(defun involute-call (route generators variables equations &rest fields)
  (let* ((options (involute-options equations))
         (elements (involute-list generators "polynomials"))
         (names (loop for place from 1 to (length variables) collect (involute-name place)))
         (timeout (involute-option "timeout_ms" options))
         (division (involute-option "division" options "janet")))
    (involute-post route
                   `(:object "variables" ,names
                             "field" ,(involute-field)
                             "order" ,(involute-order options names)
                             "division" ,(or (involute-word division) division)
                             "certify" ,(if (involute-option "certify" options) :true :false)
                             ,@(when timeout (list "timeoutMs" timeout))
                             ,(if (some #'$listp elements) "vectors" "polynomials")
                             ,(involute-write elements variables)
                             ,@fields)
                   (lambda (detail) (involute-restore-names detail variables)))))

(defun involute-elements (generators variables options)
  (involute-get "basis" (involute-call "basis" generators variables options "include" '("basis"))))

(defun $involute_basis (generators names &rest options)
  (let ((variables (involute-variables names)))
    (involute-read (loop for element in (involute-elements generators variables options)
                         collect (or (involute-get "polynomial" element) (involute-get "vector" element)))
                   variables)))

(defun $involute_multiplicative (generators names &rest options)
  (let ((variables (involute-variables names)))
    (involute-read (loop for element in (involute-elements generators variables options)
                         collect (involute-get "multiplicative" element))
                   variables)))

(defun $involute_groebner (generators names &rest options)
  (let* ((variables (involute-variables names))
         (reply (involute-call "basis" generators variables options "include" '("groebner"))))
    (involute-read (involute-get "groebner" reply) variables)))

(defun $involute_normal_form (subject generators names &rest options)
  "SUBJECT is one element, or a list of them."
  (let* ((variables (involute-variables names))
         (is-module (some #'$listp (involute-list generators "polynomials")))
         (is-list (and ($listp subject) (or (not is-module) (every #'$listp (rest subject)))))
         (others (involute-write (if is-list (rest subject) (list subject)) variables))
         (reply (involute-call "normal-form" generators variables options "reduce" others))
         (forms (loop for result in (involute-get "results" reply) collect (involute-get "normalForm" result))))
    (involute-read (if is-list forms (first forms)) variables)))

(defun $involute_dimension (generators names &rest options)
  (involute-get "dimension" (involute-call "structure" generators (involute-variables names) options "include" '())))

(defun $involute_hilbert_function (generators names last &rest options)
  (let ((reply (involute-call "structure" generators (involute-variables names) options
                              "include" '("hilbert") "upTo" last)))
    (involute-read (involute-get "values" (involute-get "hilbert" reply)) '())))
