;;; Operations on ideals, decompositions, solutions, factors and linear differential systems.

(in-package :maxima)

(defun involute-with-second (route field generators others names options)
  (let* ((ring (involute-ring-of names generators others))
         (texts (involute-polynomials (involute-list others "polynomials") ring)))
    (involute-value (involute-get "groebner" (involute-call route generators ring options field texts)) ring)))

(defun $involute_eliminate (generators removed names &rest options)
  (involute-with-second "ideal/eliminate" "eliminate" generators removed names options))

(defun $involute_intersect (generators others names &rest options)
  (involute-with-second "ideal/intersect" "with" generators others names options))

(defun $involute_quotient (generators others names &rest options)
  (involute-with-second "ideal/quotient" "by" generators others names options))

(defun $involute_saturate (generators others names &rest options)
  (involute-with-second "ideal/saturate" "by" generators others names options))

(defun $involute_syzygies (generators names &rest options)
  (involute-part "syzygies" "syzygies" generators names options))

(defun $involute_resolution (generators names &rest options)
  "Its maps act on columns, so each times the next is zero."
  (let ((maps (involute-part "maps" "resolution" generators names options "include" '("maps"))))
    (cons '(mlist simp) (loop for rows in (rest maps) collect ($transpose (cons '($matrix simp) (rest rows)))))))

(defun $involute_radical (generators names &rest options)
  (involute-part "groebner" "ideal/radical" generators names options))

(defun involute-components (route generators names options choose)
  (let ((ring (involute-ring-of names generators)))
    (involute-value (mapcar choose (involute-get "components" (involute-call route generators ring options))) ring)))

(defun $involute_primes (generators names &rest options)
  (involute-components "ideal/primes" generators names options (lambda (prime) (involute-get "groebner" prime))))

(defun $involute_primary (generators names &rest options)
  "Each primary component with its prime."
  (involute-components "ideal/primary" generators names options
                       (lambda (component) (list (involute-get "groebner" component) (involute-get "prime" component)))))

(defun involute-decimal (text)
  "As a bigfloat, and zero as the integer."
  (let* ((mark (position #\e text))
         (mantissa (subseq text 0 mark))
         (point (position #\. mantissa))
         (exponent (- (if mark (parse-integer text :start (1+ mark)) 0) (if point (- (length mantissa) point 1) 0)))
         (digits (parse-integer (remove #\. mantissa))))
    (if (zerop digits) 0 ($bfloat (mul digits (power 10 exponent))))))

(defun $involute_solve (generators names &rest options)
  "As from algsys. A coordinate is exact if it is rational, and otherwise has fpprec digits."
  (let ((ring (involute-ring-of names generators)))
    (unless (equal (involute-ring-symbols ring) (involute-ring-variables ring))
      (involute-error "Solutions in digits need rational coefficients."))
    (flet ((equations (solution)
             (loop for variable in (involute-ring-variables ring)
                   for exact in (involute-get "exact" solution)
                   for real in (involute-get "values" solution)
                   for imaginary in (involute-get "imaginary" solution)
                   collect (list '(mequal simp) variable
                                 (if exact
                                     (involute-value exact ring)
                                     (add (involute-decimal real) (mul '$%i (involute-decimal imaginary))))))))
      (cons '(mlist simp)
            (loop for solution in (involute-get "solutions" (involute-call "solve" generators ring options "digits" $fpprec))
                  collect (cons '(mlist simp) (equations solution)))))))

(defun $involute_factor (polynomial names &rest options)
  "The unit, and a pair of each irreducible factor and its multiplicity."
  (let* ((ring (involute-ring-of names polynomial))
         (result (first (involute-get "results" (involute-call "factor" (list '(mlist) polynomial) ring options)))))
    (involute-value (cons (involute-get "unit" result)
                          (loop for factor in (involute-get "factors" result)
                                collect (list (involute-get "polynomial" factor)
                                              (format nil "~d" (involute-get "multiplicity" factor)))))
                    ring)))

(defun $involute_gcd (generators names &rest options)
  (involute-part "gcd" "gcd" generators names options))

(defun $involute_differential_basis (equations unknowns &rest options)
  "The Janet basis of a linear system in unknowns such as u(x, y), as expressions that are zero on each solution."
  (let* ((functions (involute-list unknowns "unknowns"))
         (arguments (and (consp (first functions)) (rest (first functions)))))
    (unless (and arguments (every (lambda (unknown) (and (consp unknown) (alike (rest unknown) arguments))) functions))
      (involute-error "The unknowns must all have the same arguments, as in [u(x, y), v(x, y)]."))
    (let* ((ring (involute-ring-of (cons '(mlist) (append arguments functions)) equations))
           (fields `("variables" ,(involute-names ring arguments)
                     "unknowns" ,(involute-names ring functions)
                     "equations" ,(involute-names ring (involute-list equations "equations"))))
           (reply (involute-ask "differential/basis" ring (involute-options options) fields)))
      (involute-value (involute-each "equation" (involute-get "basis" reply)) ring))))
