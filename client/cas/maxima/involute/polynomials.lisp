;;; Polynomials on their way to the service and back. It knows the variables as v[1], v[2], ..., and no text is evaluated.

(in-package :maxima)

(defun involute-name (place)
  (format nil "v[~d]" place))

(defun involute-restore-names (detail variables)
  (let* ((start (search "v[" detail))
         (end (and start (position #\] detail :start start))))
    (if end
        (format nil "~a~{~a~}~a"
                (subseq detail 0 start)
                (mstring (involute-read-variable detail start (1+ end) variables))
                (involute-restore-names (subseq detail (1+ end)) variables))
        detail)))

(defun involute-write-expression (expression variables out)
  "As it stands: the service multiplies it out."
  (let* ((expression (specrepcheck expression))
         (place (position expression variables :test #'alike1))
         (operator (and (consp expression) (caar expression)))
         (sign (getf '(mplus "+" mtimes "*" mexpt "^" rat "/" mequal "-") operator)))
    (cond ((integerp expression) (format out "(~d)" expression))
          (place (write-string (involute-name (1+ place)) out))
          (sign (write-char #\( out)
                (loop for (operand . later) on (rest expression)
                      do (involute-write-expression operand variables out)
                         (write-string (if later sign ")") out)))
          (($numberp expression) (involute-refuse "~a is a float." expression))
          (t (involute-refuse "~a is neither a rational number nor among the variables." expression)))))

(defun involute-write (elements variables)
  "A text for each polynomial, and a list of texts for each vector."
  (loop for element in elements
        collect (if ($listp element)
                    (involute-write (rest element) variables)
                    (with-output-to-string (out) (involute-write-expression element variables out)))))

(defun involute-read-variable (text start end variables)
  (nth (1- (parse-integer text :start (+ start 2) :end (1- end))) variables))

(defun involute-read-factor (text start end variables)
  "A power of a variable, an integer or a fraction."
  (let* ((is-power (char= (char text start) #\v))
         (split (position (if is-power #\^ #\/) text :start start :end end))
         (left (if is-power
                   (involute-read-variable text start (or split end) variables)
                   (parse-integer text :start start :end (or split end)))))
    (if split
        (funcall (if is-power #'power #'div) left (parse-integer text :start (1+ split) :end end))
        left)))

(defun involute-read-term (text start end variables)
  (loop for from = start then (1+ to)
        for to = (or (position #\* text :start from :end end) end)
        collect (involute-read-factor text from to variables)
        until (= to end)))

(defun involute-read-polynomial (text variables)
  (unless (every (lambda (character) (find character "0123456789v[]^*/ +-")) text)
    (involute-error "The reply holds something other than polynomials."))
  (let ((terms (loop with is-negative = (char= (char text 0) #\-)
                     for start = (if is-negative 1 0) then (+ end 3)
                     for end = (or (position #\Space text :start start) (length text))
                     collect (muln (cons (if is-negative -1 1) (involute-read-term text start end variables)) t)
                     while (< end (length text))
                     do (setf is-negative (char= (char text (1+ end)) #\-)))))
    ;; In this order each term goes to the front of the sum, which keeps long sums from taking quadratic time.
    (addn (sort terms #'great) t)))

(defun involute-read (value variables)
  "A text, or lists of them to any depth."
  (if (listp value)
      (cons '(mlist simp) (loop for item in value collect (involute-read item variables)))
      (involute-read-polynomial value variables)))
