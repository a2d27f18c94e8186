;;; Involutive bases in Maxima, from an Involute service. It is Lisp, so that no variable of the user's is read or bound.

(in-package :maxima)

(defun involute-error (control &rest parts)
  "Raises Maxima's error. Expressions are written on one line, as they are typed."
  (flet ((as-text (part) (if (stringp part) part (coerce (mstring part) 'string))))
    ;; As an argument of merror, the message would be broken in mid-word. In its template, a tilde is doubled.
    (merror (with-output-to-string (out)
              (loop for character across (apply #'format nil control (mapcar #'as-text parts))
                    do (write-string (if (char= character #\~) "~~" (string character)) out))))))

(dolist (part '("json" "service" "expressions"))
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

(defstruct involute-ring
  "Its symbols are the variables, and then the parameters and %i."
  variables symbols)

(defun involute-ring-of (names &rest expressions)
  (let* ((variables (involute-variables names))
         (others (loop for expression in expressions append (involute-constants expression variables))))
    (make-involute-ring :variables variables :symbols (append variables (remove-duplicates others :test #'alike1)))))

(defun involute-names (ring symbols)
  (involute-write symbols (involute-ring-symbols ring)))

(defun involute-coefficient-fields (ring)
  (let ((constants (remove-if-not #'symbolp (nthcdr (length (involute-ring-variables ring)) (involute-ring-symbols ring)))))
    `("field" ,(involute-field)
      "parameters" ,(involute-names ring (remove '$%i constants))
      ,@(when (member '$%i constants) `("extension" ,(format nil "~{~a~}^2+1" (involute-names ring '($%i))))))))

(defun involute-ask (route ring options fields)
  (let ((timeout (involute-option "timeout_ms" options))
        (division (involute-option "division" options)))
    (involute-post route
                   `(:object ,@(involute-coefficient-fields ring)
                             ,@(when division (list "division" (or (involute-word division) division)))
                             ,@(when (involute-option "certify" options) '("certify" :true))
                             ,@(when timeout (list "timeoutMs" timeout))
                             ,@fields)
                   (lambda (detail) (involute-restore-names detail (involute-ring-symbols ring))))))

(defun involute-polynomials (elements ring)
  (dolist (element elements (involute-names ring elements))
    (involute-require-polynomial element (involute-ring-variables ring))))

(defun involute-call (route generators ring equations &rest fields)
  (let ((options (involute-options equations))
        (elements (involute-list generators "polynomials"))
        (names (involute-names ring (involute-ring-variables ring))))
    (involute-ask route ring options
                  `("variables" ,names
                    "order" ,(involute-order options names)
                    ,(if (some #'$listp elements) "vectors" "polynomials") ,(involute-polynomials elements ring)
                    ,@fields))))

(defun involute-value (value ring)
  (involute-read value (involute-ring-symbols ring)))

(defun involute-each (key objects)
  (loop for object in objects collect (involute-get key object)))

(defun involute-part (key route generators names options &rest fields)
  "One part of a reply, as Maxima's own expressions."
  (let ((ring (involute-ring-of names generators)))
    (involute-value (involute-get key (apply #'involute-call route generators ring options fields)) ring)))

(defun involute-elements (generators ring options)
  (involute-get "basis" (involute-call "basis" generators ring options "include" '("basis"))))

(defun $involute_basis (generators names &rest options)
  (let ((ring (involute-ring-of names generators)))
    (involute-value (loop for element in (involute-elements generators ring options)
                          collect (or (involute-get "polynomial" element) (involute-get "vector" element)))
                    ring)))

(defun $involute_multiplicative (generators names &rest options)
  (let ((ring (involute-ring-of names generators)))
    (involute-value (involute-each "multiplicative" (involute-elements generators ring options)) ring)))

(defun $involute_groebner (generators names &rest options)
  (involute-part "groebner" "basis" generators names options "include" '("groebner")))

(defun $involute_normal_form (subject generators names &rest options)
  "SUBJECT is one element, or a list of them."
  (let* ((ring (involute-ring-of names generators subject))
         (is-module (some #'$listp (involute-list generators "polynomials")))
         (is-list (and ($listp subject) (or (not is-module) (every #'$listp (rest subject)))))
         (others (involute-polynomials (if is-list (rest subject) (list subject)) ring))
         (reply (involute-call "normal-form" generators ring options "reduce" others))
         (forms (involute-each "normalForm" (involute-get "results" reply))))
    (involute-value (if is-list forms (first forms)) ring)))

(defun $involute_dimension (generators names &rest options)
  (involute-get "dimension" (involute-call "structure" generators (involute-ring-of names generators) options "include" '())))

(defun $involute_hilbert_function (generators names last &rest options)
  (let ((reply (involute-call "structure" generators (involute-ring-of names generators) options
                              "include" '("hilbert") "upTo" last)))
    (involute-read (involute-get "values" (involute-get "hilbert" reply)) '())))

(load (merge-pathnames "involute/operations.lisp" *load-truename*) :verbose nil)
