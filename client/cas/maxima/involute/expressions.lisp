;;; Expressions on their way to the service and back. It knows the symbols as v_1, v_2, ..., and no text is evaluated.

(in-package :maxima)

(defun involute-name (place)
  (format nil "v_~d" place))

(defun involute-digits-end (text start)
  (or (position-if-not #'digit-char-p text :start start) (length text)))

(defun involute-restore-names (detail symbols)
  (let* ((start (search "v_" detail))
         (end (and start (involute-digits-end detail (+ start 2))))
         (place (and start (parse-integer detail :start (+ start 2) :end end :junk-allowed t))))
    (if (and place (<= 1 place (length symbols)))
        (format nil "~a~{~a~}~a"
                (subseq detail 0 start)
                (mstring (nth (1- place) symbols))
                (involute-restore-names (subseq detail end) symbols))
        detail)))

(defun involute-constants (expression variables)
  "The symbols in an expression that are not among the variables."
  (let ((expression (specrepcheck expression)))
    (cond ((memalike expression variables) '())
          ((symbolp expression) (unless (member expression '($%pi $%e $%phi)) (list expression)))
          ((consp expression) (loop for operand in (rest expression) append (involute-constants operand variables))))))

(defun involute-require-polynomial (expression variables)
  (let ((expression (specrepcheck expression)))
    (when (and (consp expression) (not (memalike expression variables)))
      (when (and (mexptp expression) (mminusp (third expression))
                 (notevery (lambda (variable) ($freeof variable (second expression))) variables))
        (involute-error "~a has a negative exponent, and is no polynomial." expression))
      (dolist (operand (rest expression)) (involute-require-polynomial operand variables)))))

(defun involute-write-expression (expression symbols out)
  "As it stands: the service multiplies it out."
  (let* ((expression (specrepcheck expression))
         (place (position expression symbols :test #'alike1))
         (operator (and (consp expression) (caar expression)))
         (sign (getf '(mplus "+" mtimes "*" mexpt "^" rat "/" mequal "-" %derivative ",") operator)))
    (cond ((integerp expression) (format out (if (minusp expression) "(~d)" "~d") expression))
          (place (write-string (involute-name (1+ place)) out))
          (sign (write-string (if (eq operator '%derivative) "diff(" "(") out)
                (loop for (operand . later) on (rest expression)
                      do (involute-write-expression operand symbols out)
                         (write-string (if later sign ")") out)))
          (($numberp expression) (involute-refuse "~a is a float." expression))
          (t (involute-refuse "~a is no rational number, no parameter, and not among the variables." expression)))))

(defun involute-write (elements symbols)
  "A text for each expression, and a list of texts for each vector."
  (loop for element in elements
        collect (if ($listp element)
                    (involute-write (rest element) symbols)
                    (with-output-to-string (out) (involute-write-expression element symbols out)))))

(defun involute-read-expression (text symbols)
  (let ((at 0))
    (labels ((takes (word)
               (let ((end (+ at (length word))))
                 (when (and (<= end (length text)) (string= word text :start2 at :end2 end)) (setf at end))))
             (refuse () (involute-error "The reply holds something other than polynomials."))
             (natural ()
               (let ((start at))
                 (setf at (involute-digits-end text at))
                 (if (= start at) (refuse) (parse-integer text :start start :end at))))
             (operands () (loop collect (sum) until (takes ")") do (unless (takes ",") (refuse))))
             (operand ()
               (cond ((takes "(") (first (operands)))
                     ((takes "v_") (nth (1- (natural)) symbols))
                     ((takes "diff(") (simplifya (cons '(%derivative) (operands)) nil))
                     (t (natural))))
             (factor () (let ((base (operand))) (if (takes "^") (power base (natural)) base)))
             (term (sign)
               (muln (list* sign (factor) (loop while (< at (length text))
                                                for next = (cond ((takes "*") (factor)) ((takes "/") (inv (factor))))
                                                while next collect next))
                     t))
             (sum ()
               (let ((terms (loop for sign = (if (takes "-") -1 1) then (cond ((takes " + ") 1) ((takes " - ") -1))
                                  while sign collect (term sign))))
                 ;; In this order each term goes to the front of the sum, which keeps long sums from taking quadratic time.
                 (addn (sort terms #'great) t))))
      (prog1 (sum)
        (takes " = 0")
        (when (< at (length text)) (refuse))))))

(defun involute-read (value symbols)
  "A text, or lists of them to any depth."
  (if (listp value)
      (cons '(mlist simp) (loop for item in value collect (involute-read item symbols)))
      (involute-read-expression value symbols)))
